// The edits that a build would make to a module, pointed at the fakes of the test's sandbox.
import type { Findings, Problem } from '../../../analysis/findings';
import { WEBWORKIFY_REQUEST } from '../../../analysis/may-start-workers';
import { rangeOf, walk, type ModuleSyntax } from '../../../analysis/syntax/module-syntax';
import {
  writeCallSites,
  type CallSettings,
  type CallTarget,
  type Edit,
} from '../../../codegen/call-sites';
import { literal } from '../../../codegen/quote';
import { readAliasForm, readQueryForm, type ImportForm } from '../../../options/import-syntax';
import { NAME } from '../../../support/constants';
import { FAKES } from '../contract';
import { originalLine, type MappedCode, type Replacement } from './mapped-code';

const SETTINGS: CallSettings = {
  platform: 'web',
  isLibrary: false,
  hasFilenameOption: false,
  comparesValues: false,
  startType: (_, written) => written,
};

const fake = (target: CallTarget) => `${FAKES}.of(${JSON.stringify(target)})`;
const failure = (message: string) => `${FAKES}.fail(${literal(message)})`;

const write = ({ range, parts }: Edit, targets: CallTarget[]): Replacement => ({
  range,
  text: parts.map((part) => (typeof part === 'number' ? fake(targets[part]!) : part)).join(''),
});

export function editCalls(findings: Findings, code: MappedCode, file: string): Replacement[] {
  const fail = ({ message, loc }: Problem) =>
    failure(`${file}:${originalLine(code, loc.start)}: ${message}`);
  const sites = writeCallSites(findings, SETTINGS).flatMap((site) => [
    ...site.arguments.flatMap(({ error, loc, edits, targets }) =>
      error ? [{ range: loc.range, text: fail(error) }] : edits.map((edit) => write(edit, targets)),
    ),
    ...site.edits.map((edit) => write(edit, site.arguments[0]!.targets)),
  ]);

  const callees = findings.calls.flatMap(({ kind, callee, isGlobalCallee }) => {
    if (kind === 'serviceWorker' || kind === 'worklet')
      return [{ range: callee, text: failure(unsupported(kind)) }];
    return isGlobalCallee
      ? []
      : [{ range: callee, text: `(${FAKES}.classFor(${code.text.slice(...callee)}))` }];
  });
  return [...sites, ...callees, ...findings.removals.map((range) => ({ range, text: ';' }))];
}

const unsupported = (kind: 'serviceWorker' | 'worklet') =>
  `${kind === 'worklet' ? 'A worklet' : 'A service worker'} cannot be started under Jest. Test ` +
  'it in a browser, or put /* webpackIgnore: true */ in the call and mock it.';

export function editImports({ program }: ModuleSyntax): Replacement[] {
  return walk(program).flatMap((node) => {
    const replaceBy = (text: string) => [{ range: rangeOf(node), text }];
    if (node.type === 'MetaProperty' && node.meta.name === 'import')
      return replaceBy(`${FAKES}.meta`);
    if (
      node.type !== 'CallExpression' ||
      node.callee.type !== 'Identifier' ||
      node.callee.name !== 'require'
    )
      return [];

    const [argument] = node.arguments;
    if (argument?.type !== 'Literal' || typeof argument.value !== 'string') return [];
    if (argument.value === WEBWORKIFY_REQUEST) return replaceBy(`${FAKES}.webworkify`);
    const form = readForm(argument.value);
    if (!form) return [];
    // Only webpack can run the loaders that stand before the file.
    const request = form.file.slice(form.file.lastIndexOf('!') + 1).replace(/\?.*/s, '');
    const value = fake({ request, label: request, worker: form.worker });
    return replaceBy(form.worker.esModule ? `({ __esModule: true, default: ${value} })` : value);
  });
}

const OUR_LOADER = new RegExp(`^(?:-?!!?)?${NAME}/loader(?=[?!])`);
const WORKER_LOADER = new RegExp(`^(?:-?!!?)?(?:${NAME}/)?worker-loader(\\?[^!]*)?!`);

function readForm(request: string): ImportForm | undefined {
  const options = WORKER_LOADER.exec(request);
  if (options) {
    const as = options[1]?.includes('SharedWorker') ? 'shared-worker' : 'worker';
    return readAliasForm(
      request.replace(
        WORKER_LOADER,
        `worker?as=${as}&esModule=${!options[1]?.includes('esModule=false')}!`,
      ),
    );
  }
  if (!OUR_LOADER.test(request)) return readAliasForm(request) ?? readQueryForm(request);
  // Unlike the alias, the loader is CommonJS unless told otherwise.
  const form = readAliasForm(request.replace(OUR_LOADER, 'worker'))!;
  return /^[^!]*esModule/.test(request)
    ? form
    : { ...form, worker: { ...form.worker, esModule: false } };
}
