// Answers the import forms, and the import of webworkify, with modules that export the sandbox's fakes.
import { WEBWORKIFY_REQUEST } from '../../core/analysis/may-start-workers';
import { withoutQuery } from '../../core/support/urls';
import { readForm } from '../../core/transform/required-forms';
import { fakesCode } from './fakes-code';
import { VIRTUAL } from './requests';
import type { Context } from './transform';

/** The id holds the module's value, so that any process can load it. */
const exporting = (value: string) => VIRTUAL + Buffer.from(value).toString('base64url');

export function loadVirtual(id: string): string | undefined {
  if (!id.startsWith(VIRTUAL)) return undefined;
  const value = Buffer.from(withoutQuery(id).slice(VIRTUAL.length), 'base64url').toString();
  return `export default ${value || 'undefined'};`;
}

/** Only a bundler can run the loaders that stand before the file. */
export const fileOfForm = (request: string): string | undefined =>
  readForm(request)?.file.split('!').at(-1)!.replace(/\?.*/s, '');

export async function resolveForm(this: Context, request: string, importer = '') {
  if (request.startsWith(VIRTUAL)) return request;
  if (request === WEBWORKIFY_REQUEST) return exporting(`${fakesCode('')}.webworkify`);
  const file = fileOfForm(request);
  const found = file && (await this.resolve(file, importer));
  if (!found) return undefined;
  const path = withoutQuery(found.id);
  const target = { request: path, label: file, worker: readForm(request)!.worker };
  return exporting(`${fakesCode(path, { [path]: path })}.of(${JSON.stringify(target)})`);
}
