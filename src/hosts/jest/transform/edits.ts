// The edits that a build would make to a module, pointed at the fakes of the test's sandbox.
import type { WorkerCall } from '../../../core/analysis/findings';
import { WEBWORKIFY_REQUEST } from '../../../core/analysis/may-start-workers';
import {
  rangeOf,
  walk,
  type Location,
  type ModuleSyntax,
} from '../../../core/analysis/syntax/module-syntax';
import { literal } from '../../../core/codegen/quote';
import { isInPackage } from '../../../core/support/urls';
import {
  originalPosition,
  type MappedText,
  type Replacement,
} from '../../../core/transform/mapped-text';
import { withScopes } from '../../../core/transform/parse';
import { editRequiredForms, requiresIn } from '../../../core/transform/required-forms';
import { rewriteModule, type ReadModule, type StandIns } from '../../../core/transform/transform';
import { FAKES } from '../../common/sandbox/contract';
import { guarded, isOfPagesOnly } from '../../common/sandbox/globals';
import type { JestOptions } from '../options';

export interface Subject {
  file: string;
  read: ReadModule;
  options: JestOptions;
}

const failure = (message: string) => `${FAKES}.fail(${literal(message)})`;

const placeIn = ({ file, read }: Subject, { start }: Location) =>
  `${file}:${originalPosition(read.code, start).line}`;

const standInsFor = (subject: Subject): StandIns => ({
  launcherOf: (target) => `${FAKES}.of(${JSON.stringify(target)})`,
  refuse: ({ message, loc }) => failure(`${placeIn(subject, loc)}: ${message}`),
});

export function editModule(subject: Subject): MappedText {
  const { read } = subject;
  const syntax = withScopes(read.parsed);
  const standIns = standInsFor(subject);
  // threads.js starts a real thread under Jest, with loaders of its own.
  const calls = read.findings.calls.filter(({ wrapper }) => !wrapper);
  const sites = read.sites.filter((site) => !site.arguments[0]!.targets[0]?.worker.wantsUrlObject);
  const webworkify = requiresIn(syntax).filter(({ request }) => request === WEBWORKIFY_REQUEST);
  return rewriteModule({ ...read, sites }, standIns, () => [
    ...calls.flatMap((call) => [...editCallee(read.code, call), ...warnOfClassic(subject, call)]),
    ...editRequiredForms(syntax, standIns),
    ...webworkify.map(({ call }) => ({ range: rangeOf(call), text: `${FAKES}.webworkify` })),
    ...editGlobals(syntax),
  ]);
}

function editCallee({ text }: MappedText, call: WorkerCall): Replacement[] {
  const { kind, callee: range, isGlobalCallee, urls } = call;
  if (kind === 'worker' || kind === 'sharedWorker') {
    return isGlobalCallee ? [] : [{ range, text: `(${FAKES}.classFor(${text.slice(...range)}))` }];
  }
  // A test can mock a call that is in webpack's own syntax.
  if (urls.every(({ isNewUrl }) => isNewUrl)) return [];
  const message =
    `${kind === 'worklet' ? 'A worklet' : 'A service worker'} cannot be started under Jest. Test ` +
    'it in a browser, or put /* webpackIgnore: true */ in the call and mock it.';
  return [{ range, text: failure(message) }];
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
      "call lacks `type: 'module'`. Add that, or give `classic: true` to the plugin and to withWorkers.";
    return [
      { range: [start, start], text: `(${FAKES}.warnOnce(${literal(message)}), ` },
      { range: [end, end], text: ')' },
    ];
  });
}

function editGlobals(syntax: ModuleSyntax): Replacement[] {
  return walk(syntax.program).flatMap((node) => {
    if (node.type === 'MetaProperty' && node.meta.name === 'import') {
      return [{ range: rangeOf(node), text: `${FAKES}.meta` }];
    }
    const asked = node.type === 'UnaryExpression' && node.operator === 'typeof' && node.argument;
    if (!asked || asked.type !== 'Identifier' || !syntax.isGlobal(asked)) return [];
    if (!isOfPagesOnly(asked.name)) return [];
    return [{ range: rangeOf(asked), text: `(/* istanbul ignore next */ ${guarded(asked.name)})` }];
  });
}
