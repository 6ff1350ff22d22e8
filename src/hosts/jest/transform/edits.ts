// The edits that a build would make to a module, pointed at the fakes of the test's sandbox.
import type { Findings, WorkerCall } from '../../../core/analysis/findings';
import { WEBWORKIFY_REQUEST } from '../../../core/analysis/may-start-workers';
import {
  rangeOf,
  walk,
  type Location,
  type ModuleSyntax,
} from '../../../core/analysis/syntax/module-syntax';
import type { CallSettings } from '../../../core/transform/edits';
import { literal } from '../../../core/codegen/quote';
import { editCalls, ownCalls, type StandIns } from '../../../core/transform/calls';
import { editRequiredForms, requiresIn } from '../../../core/transform/required-forms';
import {
  originalPosition,
  type MappedText,
  type Replacement,
} from '../../../core/transform/mapped-text';
import { isInPackage } from '../../../core/support/urls';
import { FAKES } from '../../common/sandbox/contract';
import { guarded, isOfPagesOnly } from '../../common/sandbox/globals';
import type { JestOptions } from '../options';

export interface Subject {
  file: string;
  code: MappedText;
  syntax: ModuleSyntax;
  options: JestOptions;
}

const failure = (message: string) => `${FAKES}.fail(${literal(message)})`;

const SETTINGS: CallSettings = {
  platform: 'web',
  isLibrary: false,
  hasFilenameOption: false,
  comparesValues: true,
  startType: (_, written) => written,
};

const placeIn = ({ file, code }: Subject, { start }: Location) =>
  `${file}:${originalPosition(code, start).line}`;

const standInsFor = (subject: Subject): StandIns => ({
  launcherOf: (target) => `${FAKES}.of(${JSON.stringify(target)})`,
  refuse: ({ message, loc }) => failure(`${placeIn(subject, loc)}: ${message}`),
});

export function editModule(subject: Subject, found: Findings): Replacement[] {
  const { code, syntax } = subject;
  const standIns = standInsFor(subject);
  // threads.js starts a real thread under Jest, with loaders of its own.
  const findings = { ...found, calls: found.calls.filter(({ wrapper }) => !wrapper) };
  const webworkify = requiresIn(syntax).filter(({ request }) => request === WEBWORKIFY_REQUEST);
  return [
    ...findings.calls.flatMap((call) => [
      ...editCallee(code, call),
      ...warnOfClassic(subject, call),
    ]),
    ...editCalls(ownCalls(findings, SETTINGS).sites, findings, standIns),
    ...editRequiredForms(syntax, standIns),
    ...webworkify.map(({ call }) => ({ range: rangeOf(call), text: `${FAKES}.webworkify` })),
    ...editGlobals(syntax),
  ];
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
