// The edits that a build would make to a module, pointed at the fakes of the test's sandbox.
import type { WorkerCall } from '../../../core/analysis/findings';
import { WEBWORKIFY_REQUEST } from '../../../core/analysis/may-start-workers';
import { rangeOf, walk, type Location } from '../../../core/analysis/syntax/module-syntax';
import { literal } from '../../../core/codegen/quote';
import { isInPackage } from '../../../core/support/urls';
import {
  originalPosition,
  type MappedText,
  type Replacement,
} from '../../../core/transform/mapped-text';
import { withScopes, type ParsedModule } from '../../../core/transform/parse';
import { editRequiredForms, requiresIn } from '../../../core/transform/required-forms';
import { rewriteModule, type ReadModule, type StandIns } from '../../../core/transform/transform';
import { guarded, isOfPagesOnly } from './globals';
import type { TestOptions } from './options';

export interface Subject {
  file: string;
  read: ReadModule;
  options: TestOptions;
  /** The expression for the module's fakes. */
  fakes: string;
}

const failure = ({ fakes }: Subject, message: string) => `${fakes}.fail(${literal(message)})`;

const placeIn = ({ file, read }: Subject, { start }: Location) =>
  `${file}:${originalPosition(read.code, start).line}`;

const standInsFor = (subject: Subject): StandIns => ({
  launcherOf: (target) => `${subject.fakes}.of(${JSON.stringify(target)})`,
  refuse: ({ message, loc }) => failure(subject, `${placeIn(subject, loc)}: ${message}`),
});

/** `more` are the host's own edits. */
export function editModule(subject: Subject, more: Replacement[]): MappedText {
  const { read } = subject;
  const syntax = withScopes(read.parsed);
  const standIns = standInsFor(subject);
  // threads.js starts a real thread in a test, with loaders of its own.
  const calls = read.findings.calls.filter(({ wrapper }) => !wrapper);
  const sites = read.sites.filter((site) => !site.arguments[0]!.targets[0]?.worker.wantsUrlObject);
  const webworkify = requiresIn(syntax).filter(({ request }) => request === WEBWORKIFY_REQUEST);
  return rewriteModule({ ...read, sites }, standIns, () => [
    ...calls.flatMap((call) => [...editCallee(subject, call), ...warnOfClassic(subject, call)]),
    ...editRequiredForms(syntax, standIns),
    ...webworkify.map(({ call }) => ({
      range: rangeOf(call),
      text: `${subject.fakes}.webworkify`,
    })),
    ...more,
  ]);
}

function editCallee(subject: Subject, call: WorkerCall): Replacement[] {
  const { text } = subject.read.code;
  const { kind, callee: range, isGlobalCallee, urls } = call;
  if (kind === 'worker' || kind === 'sharedWorker') {
    return isGlobalCallee
      ? []
      : [{ range, text: `(${subject.fakes}.classFor(${text.slice(...range)}))` }];
  }
  // A test can mock a call that is in webpack's own syntax.
  if (urls.every(({ isNewUrl }) => isNewUrl)) return [];
  const message =
    `${kind === 'worklet' ? 'A worklet' : 'A service worker'} cannot be started in a test. Test ` +
    'it in a browser, or put /* webpackIgnore: true */ in the call and mock it.';
  return [{ range, text: failure(subject, message) }];
}

/** A test has no server, so a call that a build would leave alone still runs, and says so. */
function warnOfClassic(subject: Subject, call: WorkerCall): Replacement[] {
  const { file, options } = subject;
  if (options.classic || call.writtenType === 'module' || isInPackage(file)) return [];
  return call.urls.flatMap(({ isNewUrl, loc }) => {
    if (isNewUrl) return [];
    const [start, end] = loc.range;
    const message =
      `${placeIn(subject, loc)}: a build would not bundle this worker, because the ` +
      "call lacks `type: 'module'`. Add that, or give `classic: true` to the plugin and to the test config.";
    return [
      { range: [start, start], text: `(${subject.fakes}.warnOnce(${literal(message)}), ` },
      { range: [end, end], text: ')' },
    ];
  });
}

/** See `guarded`. */
export function guardTypeof(parsed: ParsedModule): Replacement[] {
  return walk(parsed.program).flatMap((node) => {
    const asked = node.type === 'UnaryExpression' && node.operator === 'typeof' && node.argument;
    if (!asked || asked.type !== 'Identifier' || !isOfPagesOnly(asked.name)) return [];
    if (!withScopes(parsed).isGlobal(asked)) return [];
    return [{ range: rangeOf(asked), text: `(/* istanbul ignore next */ ${guarded(asked.name)})` }];
  });
}
