// Finds the import forms in a module's text, for a tool that has no loaders to answer them.
import type { Node } from 'estree';
import { rangeOf, type ModuleSyntax } from '../analysis/syntax/module-syntax';
import { readAliasForm, readQueryForm, type ImportForm } from '../options/import-syntax';
import { NAME } from '../support/constants';
import type { Replacement } from './mapped-text';
import type { StandIns } from './transform';

/** Gives each `require` of a fixed request, with that request. */
export const requiresIn = ({ calls }: ModuleSyntax): { call: Node; request: string }[] =>
  calls.flatMap((call) => {
    const [argument] = call.arguments;
    const isRequire = call.callee.type === 'Identifier' && call.callee.name === 'require';
    const request = isRequire && argument?.type === 'Literal' && argument.value;
    return typeof request === 'string' ? [{ call, request }] : [];
  });

export function editRequiredForms(syntax: ModuleSyntax, standIns: StandIns): Replacement[] {
  return requiresIn(syntax).flatMap(({ call, request: written }) => {
    const form = readForm(written);
    if (!form) return [];
    // Only a bundler can run the loaders that stand before the file.
    const request = form.file.slice(form.file.lastIndexOf('!') + 1).replace(/\?.*/s, '');
    const value = standIns.launcherOf({ request, label: request, worker: form.worker });
    const text = form.worker.esModule ? `({ __esModule: true, default: ${value} })` : value;
    return [{ range: rangeOf(call), text }];
  });
}

const OUR_LOADER = new RegExp(`^(?:-?!!?)?${NAME}/loader(?=[?!])`);
const WORKER_LOADER = new RegExp(`^(?:-?!!?)?(?:${NAME}/)?worker-loader(\\?[^!]*)?!`);

/** Reads an import form in any of its spellings. */
export function readForm(request: string): ImportForm | undefined {
  const workerLoader = WORKER_LOADER.exec(request);
  if (workerLoader) {
    const options = workerLoader[1] ?? '';
    const as = options.includes('SharedWorker') ? 'shared-worker' : 'worker';
    const esModule = !options.includes('esModule=false');
    return readAliasForm(request.replace(WORKER_LOADER, `worker?as=${as}&esModule=${esModule}!`));
  }
  if (!OUR_LOADER.test(request)) return readAliasForm(request) ?? readQueryForm(request);

  // Unlike the alias, the loader is CommonJS unless told otherwise.
  const form = readAliasForm(request.replace(OUR_LOADER, 'worker'))!;
  const saysFormat = /^[^!]*esModule/.test(request);
  return saysFormat ? form : { ...form, worker: { ...form.worker, esModule: false } };
}
