// Expressions for a worker's URL, for each way of delivery.
import trustedImport from '../runtime/trusted-import';
import { getSettings } from '../options/settings';
import type { AnyLoaderContext } from '../webpack/types';
import { literal, requireOwn } from './quote';
import type { Delivery } from '../loader/deliver';
import { MARKERS } from '../loader/generated-module';
import type { WorkerRequest } from '../options/worker-request';

/** The source of a function that loads scripts in a worker, under the page's Trusted Types policy if it has one. */
export function scriptImporter(trustedTypes?: { policyName?: string }): string {
  return trustedTypes ? `(${trustedImport})(${literal(trustedTypes.policyName)})` : 'importScripts';
}

/** A file name may have a query of its own, from a template such as `[name].js?v=[contenthash]`. */
export function fileToUrl(file: string, query = ''): string {
  const [path = '', ...ownQuery] = file.split('?');
  const own = ownQuery.length > 0 ? `?${ownQuery.join('?')}` : '';
  return encodeURI(path) + own + (own ? query.replace(/^\?/, '&') : query);
}

export function nodeUrl(loader: AnyLoaderContext, { query }: WorkerRequest, delivery: Delivery): string {
  // On a server the public path is where browsers find things, so it plays no part here.
  const inOutput = (file: string) => `new URL(${file}, __webpack_base_uri__)`;
  switch (delivery.kind) {
    case 'self':
      return `new URL(${MARKERS.ownUrl})`;
    case 'shared':
      return inOutput(`"./" + ${MARKERS.sharedFile}`);
    case 'file':
      return inOutput(literal(`./${fileToUrl(delivery.file, query)}`));
    case 'inline':
      return `${requireOwn(loader, 'runtime/node-inline-url')}(${literal(delivery.code)}, ${inOutput('"inline.js"')})`;
  }
}

export class WebUrls {
  readonly #loader: AnyLoaderContext;
  readonly #request: WorkerRequest;

  constructor(loader: AnyLoaderContext, request: WorkerRequest) {
    this.#loader = loader;
    this.#request = request;
  }

  /** For a constructor or `register`, in code of ours. */
  toStart(delivery: Delivery): string {
    const isForWorklet = this.#request.exports === 'locator' && this.#request.scope === 'any';
    const url = this.#url(delivery, { mayUseShim: !isForWorklet });
    return this.#trustedTypes ? `${MARKERS.trust}(${url})` : url;
  }

  /** For the user, who may put a script for any scope where a worker's shim cannot run. */
  toHandOut(delivery: Delivery): string {
    return this.#url(delivery, { mayUseShim: this.#request.scope === 'worker' });
  }

  toCode(delivery: Delivery): string {
    if (delivery.kind !== 'inline') return `${literal('importScripts(')} + JSON.stringify(${MARKERS.ownUrl}) + ")"`;
    const code = literal(this.#setUp + delivery.code);
    if (!delivery.usesPublicPath) return code;
    // Only then, because an `auto` public path throws where there is no document, as on a server.
    const root = `JSON.stringify(${this.#runtime('absolute-url')}(${this.#publicPath} + "_"))`;
    return `${literal('(typeof self=="object"?self:globalThis).__workerUrl__=')} + ${root} + ".slice(0,-1);" + ${code}`;
  }

  #url(delivery: Delivery, { mayUseShim }: { mayUseShim: boolean }): string {
    if (delivery.kind === 'inline') return `${this.#codeToUrl}(${this.toCode(delivery)})`;

    const file = this.#file(delivery);
    const path = delivery.kind === 'self' ? file : `${this.#publicPath} + ${file}`;
    const url = `${this.#runtime('absolute-url')}(${path})`;
    if (this.#request.scope === 'service-worker') {
      const { sitePath = '/' } = getSettings(this.#loader._compiler!).serviceWorkers ?? {};
      return `${this.#runtime('service-worker-url')}(${url}, ${literal(sitePath)} + ${file})`;
    }
    if (!mayUseShim) return path;

    const setUp = literal((this.#request.setUp ?? '') + this.#setUp);
    const load = this.#request.type === 'module' ? [] : [literal(scriptImporter(this.#trustedTypes))];
    return `${this.#runtime('start-url')}(${[url, this.#codeToUrl, setUp, ...load].join(', ')})`;
  }

  #file(delivery: Exclude<Delivery, { kind: 'inline' }>): string {
    const { query = '' } = this.#request;
    if (delivery.kind === 'file') return literal(fileToUrl(delivery.file, query));
    if (delivery.kind === 'shared') {
      // Its name is known only at run time, and may have a query already.
      const withQuery = `(${MARKERS.sharedFile} + ${literal(query)}).replace(/(\\?.*)\\?/, "$1&")`;
      return query ? withQuery : MARKERS.sharedFile;
    }
    return this.#ownFile(query);
  }

  /** The running worker's URL without the query that was meant for it alone. That of a Blob or data URL cannot change. */
  #ownFile(query: string): string {
    // A template such as `[name].js?v=[contenthash]` comes first, and stays.
    const { filename } = this.#loader._compilation!.outputOptions;
    const ownQuery = typeof filename === 'string' ? /\?.*/.exec(filename)?.[0] : undefined;
    const kept = ownQuery ? `(\\?[^&#]*${'&[^&#]*'.repeat(ownQuery.split('&').length - 1)})?` : '';
    const added = literal(ownQuery ? query.replace(/^\?/, '&') : query);
    return `${MARKERS.ownUrl}.replace(/^(?!blob:|data:)([^?#]*${kept}).*/, function (url, file) { return file + ${added}; })`;
  }

  get #publicPath(): string {
    const { publicPath } = this.#request;
    if (publicPath === undefined || publicPath === 'auto') return '__webpack_public_path__';
    const template = typeof publicPath === 'string' ? publicPath : publicPath({ hash: '[fullhash]' });
    return template
      .split(/\[(?:full)?hash(:\d+)?]/)
      .map((part: string | undefined, index) =>
        index % 2 === 0 ? literal(part) : `__webpack_hash__${part ? `.slice(0, ${part.slice(1)})` : ''}`,
      )
      .join(' + ');
  }

  /** A Blob or data URL cannot have a query, so the worker is told its own. */
  get #setUp(): string {
    const search = this.#request.query?.split('#')[0];
    if (!search) return '';
    const define = `Object.defineProperty(location,"search",{value:${literal(new URL(search, 'x:/').search)}})`;
    return `typeof importScripts=="function"&&${define};`;
  }

  get #codeToUrl(): string {
    return this.#runtime(this.#request.constructorName === 'SharedWorker' ? 'data-url' : 'blob-url');
  }

  get #trustedTypes() {
    return this.#loader._compilation!.outputOptions.trustedTypes;
  }

  #runtime(name: string): string {
    return requireOwn(this.#loader, `runtime/${name}`);
  }
}
