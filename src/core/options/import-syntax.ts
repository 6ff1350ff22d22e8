// Reads the two import forms, `worker!./x` and `./x?worker`.
import { parse as parseQuery } from 'node:querystring';
import { queryOf, withoutQuery } from '../support/urls';
import { readLoaderOptions, toRequest } from './loader-options';
import type { WorkerRequest } from './worker-request';

export interface ImportForm {
  /** The request with our part of it taken out. */
  file: string;
  worker: WorkerRequest;
}

export const WORKER_QUERY = /[?&](shared)?worker(&|$)/;

/** Matches the text of every module that has an import form, in any of its spellings. */
export const MAY_HAVE_FORM = /\bworker(-loader|-webpack-plugin\/loader)?[!?]|[?&](shared)?worker\b/;

const OWN_WORDS = ['worker', 'sharedworker', 'url', 'inline'];

/** `./x?worker` and `./x?sharedworker`, with `&url` and `&inline`. */
export function readQueryForm(request: string): ImportForm | undefined {
  if (!WORKER_QUERY.test(request)) return undefined;
  // Loaders may stand before the file, with queries of their own.
  const resource = request.slice(request.lastIndexOf('!') + 1);
  if (!WORKER_QUERY.test(queryOf(resource))) return undefined;

  const words = queryOf(resource).slice(1).split('&');
  const others = words.filter((word) => !OWN_WORDS.includes(word)).join('&');
  const query = others && `?${others}`;
  const as = words.includes('sharedworker') ? 'shared-worker' : 'worker';
  return {
    file: request.slice(0, -resource.length) + withoutQuery(resource) + query,
    worker: {
      ...toRequest({ as, esModule: true, inline: words.includes('inline') || undefined }, query),
      ...(words.includes('url') && { exports: 'url', scope: 'any' }),
    },
  };
}

/**
 * `worker!./x` and `worker?inline!./x`. A leading `!`, `-!` or `!!` goes on to the file. Throws on
 * bad options.
 */
export function readAliasForm(request: string): ImportForm | undefined {
  const [, prefix = '', options = '', file] =
    /^(-?!!?)?worker(?:\?([^!]*))?!(.+)$/s.exec(request) ?? [];
  if (file === undefined) return undefined;
  const given: unknown = options.startsWith('{') ? JSON.parse(options) : parseQuery(options);
  const query = queryOf(file.slice(file.lastIndexOf('!') + 1));
  return {
    file: prefix + file,
    worker: toRequest({ esModule: true, ...readLoaderOptions(given) }, query),
  };
}
