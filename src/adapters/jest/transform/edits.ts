// The edits that a build would make to a module, pointed at the fakes of the test's sandbox.
import type { Findings, WorkerCall } from '../../../analysis/findings';
import { WEBWORKIFY_REQUEST } from '../../../analysis/may-start-workers';
import { rangeOf, walk, type ModuleSyntax } from '../../../analysis/syntax/module-syntax';
import { literal } from '../../../codegen/quote';
import { editCalls, type Host } from '../../../rewrite/calls';
import { editRequiredForms, requiresIn } from '../../../rewrite/import-forms';
import { originalLine, type MappedText, type Replacement } from '../../../rewrite/mapped-text';
import { isInPackage } from '../../../support/urls';
import { FAKES } from '../contract';
import { guarded, isOfPagesOnly } from '../globals';
import type { JestOptions } from '../options';

export interface Subject {
  file: string;
  code: MappedText;
  syntax: ModuleSyntax;
  options: JestOptions;
}

const failure = (message: string) => `${FAKES}.fail(${literal(message)})`;

const hostFor = (file: string): Host => ({
  settings: {
    platform: 'web',
    isLibrary: false,
    hasFilenameOption: false,
    comparesValues: true,
    startType: (_, written) => written,
  },
  launcherOf: (target) => `${FAKES}.of(${JSON.stringify(target)})`,
  refuse: (message, line) => failure(`${file}:${line}: ${message}`),
});

export function editModule(subject: Subject, found: Findings): Replacement[] {
  const { file, code, syntax } = subject;
  const host = hostFor(file);
  // threads.js starts a real thread under Jest, with loaders of its own.
  const findings = { ...found, calls: found.calls.filter(({ wrapper }) => !wrapper) };
  const webworkify = requiresIn(syntax).filter(({ request }) => request === WEBWORKIFY_REQUEST);
  return [
    ...findings.calls.flatMap((call) => [
      ...editCallee(code, call),
      ...warnOfClassic(subject, call),
    ]),
    ...editCalls(code, findings, host),
    ...editRequiredForms(syntax, host),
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
function warnOfClassic({ file, code, options }: Subject, call: WorkerCall): Replacement[] {
  if (options.classic || call.writtenType === 'module' || isInPackage(file)) return [];
  return call.urls.flatMap(({ isNewUrl, loc }) => {
    if (isNewUrl) return [];
    const [start, end] = loc.range;
    const message =
      `${file}:${originalLine(code, loc.start)}: a build would not bundle this worker, because the ` +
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
