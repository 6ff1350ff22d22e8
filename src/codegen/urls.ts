// Expressions for a worker's URL, for each way of delivery.
import { pageOutput } from '../options/platform';
import { getSettings } from '../options/settings';
import type { WorkerRequest } from '../options/worker-request';
import { encode } from '../rpc/wire/protocol';
import trustedImport from '../runtime/trusted-import';
import { fileToUrl, queryAfter, queryOf } from '../support/urls';
import { MARKERS, type CodeWriter } from './code-writer';
import type { Delivery, InlineDelivery } from './delivery';
import { literal } from './quote';
import { OWN_URL } from './start-up';

type FromFile = Exclude<Delivery, InlineDelivery>;

/**
 * A SharedWorker fires no `error` when its shim cannot load the script, so the shim says so to
 * whoever connects.
 */
const REPORT_FAILED_START =
  'onerror=function(message){onconnect=function(event){' +
  `event.ports[0].postMessage(${closeNotice('message')});close()}};`;

/** The source of a packet that ends the connection, with a variable's value as the reason. */
function closeNotice(variable: string): string {
  const packet = encode({ type: 'close', reason: variable });
  return JSON.stringify(packet).replace(JSON.stringify(variable), variable);
}

/**
 * A Blob or data URL cannot have a query, so the worker is told its own. The value goes between
 * these two.
 */
const SET_SEARCH = [
  'typeof importScripts=="function"&&Object.defineProperty(location,"search",{value:',
  '});',
];

/**
 * The source of a function that loads scripts in a worker, under the page's Trusted Types policy if
 * it has one.
 */
export function scriptImporter(trustedTypes?: { policyName?: string }): string {
  return trustedTypes ? `(${trustedImport})(${literal(trustedTypes.policyName)})` : 'importScripts';
}

const metaUrl = ({ compilation }: CodeWriter) => `${compilation.outputOptions.importMetaName}.url`;

/**
 * The one form of URL that other bundlers follow, if the worker belongs to a library that they may
 * be given.
 */
export function staticUrl(writer: CodeWriter, delivery: Delivery): string | undefined {
  const marker = 'pathMarker' in delivery && delivery.pathMarker;
  return marker ? `new URL(${literal(marker)}, ${metaUrl(writer)})` : undefined;
}

export function nodeUrl(writer: CodeWriter, { query }: WorkerRequest, delivery: Delivery): string {
  // On a server the public path is where browsers find things, so it plays no part here.
  const inOutput = (file: string) =>
    staticUrl(writer, delivery) ?? `new URL(${file}, ${writer.global('baseURI')})`;
  switch (delivery.kind) {
    case 'self':
      return `new URL(${writer.need(OWN_URL)})`;
    case 'shared':
      return inOutput(`"./" + ${sharedFile(writer, query)}`);
    case 'file':
      return inOutput(literal(`./${fileToUrl(delivery.file, query)}`));
    case 'inline':
      return `${writer.helper('nodeInlineUrl')}(${literal(delivery.code)}, ${inOutput('"inline.js"')})`;
  }
}

/** For a message. Another bundler would take the static form for one more file to copy. */
export function nodeUrlToShow(
  writer: CodeWriter,
  request: WorkerRequest,
  delivery: FromFile,
): string {
  const marker = 'pathMarker' in delivery && delivery.pathMarker;
  if (!marker) return `${nodeUrl(writer, request, delivery)}.href`;
  return `${writer.helper('absoluteUrl')}(${literal(marker)}, ${metaUrl(writer)}).href`;
}

/** A shared worker's file name is known only at run time, and may have a query already. */
function sharedFile(writer: CodeWriter, query = ''): string {
  const file = 'file';
  writer.parameter('file, stamp', MARKERS.sharedFile);
  return query ? `(${file} + ${literal(query)}).replace(/(\\?.*)\\?/, "$1&")` : file;
}

export class WebUrls {
  readonly #writer: CodeWriter;
  readonly #request: WorkerRequest;

  constructor(writer: CodeWriter, request: WorkerRequest) {
    this.#writer = writer;
    this.#request = request;
  }

  /** For a constructor or `register`, in code of ours. */
  toStart(delivery: Delivery): string {
    const isForWorklet = this.#request.exports === 'locator' && this.#request.scope === 'any';
    return this.#followed(this.#trusted(this.#url(delivery, { mayUseShim: !isForWorklet })));
  }

  /**
   * The same, from a variable that holds what `toObject` gave, and that the user's code may have
   * changed.
   */
  toStartFrom(url: string, delivery: FromFile): string {
    return this.#followed(this.#startingFrom(url, delivery));
  }

  #followed(url: string): string {
    const { exports, scope } = this.#request;
    // The threads of a factory are followed through its remotes.
    return exports === 'factory'
      ? url
      : this.#writer.followed(scope === 'worker' ? 'follow' : 'handOut', url);
  }

  #startingFrom(url: string, delivery: FromFile): string {
    const { scope } = this.#request;
    if (scope === 'any') return this.#trusted(`${url}.href`);
    if (scope === 'service-worker')
      return this.#trusted(this.#onSite(url, `${this.#file(delivery, '')} + ${url}.search`));
    const setUp = SET_SEARCH.map(literal).join(` + JSON.stringify(${url}.search) + `);
    return this.#trusted(this.#throughShim(url, setUp));
  }

  /** For the user, who may put a script for any scope where a worker's shim cannot run. */
  toHandOut(delivery: Delivery): string {
    return this.#followed(this.#url(delivery, { mayUseShim: this.#request.scope === 'worker' }));
  }

  /** For a message: the file itself, and not a shim. */
  toShow(delivery: FromFile): string {
    return `${this.#absolute(delivery)}.href`;
  }

  toObject(delivery: FromFile): string {
    return this.#unlessBeside(delivery, '', this.#absolute(delivery));
  }

  toPath(delivery: FromFile): string {
    if (delivery.kind === 'self') return this.#file(delivery);
    if (!delivery.pathMarker) return `${this.#publicPath} + ${this.#file(delivery)}`;
    // An empty public path means beside the library, and webpack's own base URL would not survive
    // another bundler.
    const publicPath = this.#writer.global('publicPath');
    const beside = `${this.#writer.helper('absoluteUrl')}(${literal(delivery.pathMarker)}, ${metaUrl(this.#writer)}).href`;
    return `(${publicPath} ? ${publicPath} + ${this.#file(delivery)} : ${beside})`;
  }

  toCode(delivery: Delivery): string {
    if (delivery.kind !== 'inline') {
      return `${literal('importScripts(')} + JSON.stringify(${this.#writer.need(OWN_URL)}) + ")"`;
    }
    const code = literal(this.#setUp + delivery.code);
    if (!delivery.usesPublicPath) return code;
    // Only then, because an `auto` public path throws where there is no document, as on a server.
    const root = `JSON.stringify(${this.#writer.helper('absoluteUrl')}(${this.#publicPath} + "_"))`;
    return `${literal('(typeof self=="object"?self:globalThis).__workerUrl__=')} + ${root} + ".slice(0,-1);" + ${code}`;
  }

  /** A condition that holds when a library's `staticUrl` is the one to use. */
  isBeside(delivery: Delivery): string | undefined {
    if (!('pathMarker' in delivery) || !delivery.pathMarker) return undefined;
    return `${this.#writer.helper('isBeside')}(${this.#absolute(delivery)}.href, ${literal(delivery.pathMarker)}, ${metaUrl(this.#writer)})`;
  }

  #url(delivery: Delivery, { mayUseShim }: { mayUseShim: boolean }): string {
    if (delivery.kind === 'inline') return `${this.#codeToUrl}(${this.toCode(delivery)})`;
    const { scope, exports, host, constructorName } = this.#request;
    if (scope === 'service-worker')
      return this.#onSite(this.#absolute(delivery), this.#file(delivery));

    const report = host === 'rpc' && constructorName === 'SharedWorker' ? REPORT_FAILED_START : '';
    const url = mayUseShim
      ? this.#throughShim(this.#absolute(delivery), literal(report + this.#setUp))
      : this.toPath(delivery);
    // Where we write the constructor, its whole call has a static form instead.
    return exports === 'constructor' || exports === 'factory'
      ? url
      : this.#unlessBeside(delivery, '.href', url);
  }

  #unlessBeside(delivery: FromFile, member: string, otherwise: string): string {
    const isBeside = this.isBeside(delivery);
    return isBeside
      ? `(${isBeside} ? ${staticUrl(this.#writer, delivery)}${member} : ${otherwise})`
      : otherwise;
  }

  #absolute(delivery: FromFile): string {
    return `${this.#writer.helper('absoluteUrl')}(${this.toPath(delivery)})`;
  }

  #onSite(url: string, file: string): string {
    const { sitePath = '/' } = getSettings(this.#writer.compilation.compiler).serviceWorkers ?? {};
    return `${this.#writer.helper('serviceWorkerUrl')}(${url}, ${literal(sitePath)} + ${file})`;
  }

  #throughShim(url: string, setUp: string): string {
    const load =
      this.#request.type === 'module' ? [] : [literal(scriptImporter(this.#trustedTypes))];
    return `${this.#writer.helper('startUrl')}(${[url, this.#codeToUrl, setUp, ...load].join(', ')})`;
  }

  #trusted(url: string): string {
    return this.#trustedTypes ? `${this.#writer.global('createScriptUrl')}(${url})` : url;
  }

  #file(delivery: FromFile, query = this.#request.query ?? ''): string {
    if (delivery.kind === 'self') return this.#ownFile(query);
    const isBuiltApart = delivery.kind === 'file';
    const file = isBuiltApart
      ? literal(fileToUrl(delivery.file, query))
      : sharedFile(this.#writer, query);
    if (this.#writer.followedAs === undefined || this.#request.constructorName !== 'SharedWorker')
      return file;
    // A SharedWorker outlives a reload while any tab has it. Only under another URL does its new
    // code run.
    return `${file} + ${literal(query.includes('#') ? '-' : '#')} + ${isBuiltApart ? literal(delivery.stamp) : 'stamp'}`;
  }

  /**
   * The running worker's URL without the query that was meant for it alone. That of a Blob or data
   * URL cannot change.
   */
  #ownFile(query: string): string {
    // A template such as `[name].js?v=[contenthash]` comes first, and stays.
    const { filename } = this.#writer.compilation.outputOptions;
    const ownQuery = typeof filename === 'string' ? queryOf(filename) : '';
    const kept = ownQuery && `(\\?[^&#]*${'&[^&#]*'.repeat(ownQuery.split('&').length - 1)})?`;
    const replacement = `function (url, file) { return file + ${literal(queryAfter(ownQuery, query))}; }`;
    return `${this.#writer.need(OWN_URL)}.replace(/^(?!blob:|data:)([^?#]*${kept}).*/, ${replacement})`;
  }

  get #publicPath(): string {
    const { publicPath } = this.#request;
    if (publicPath === undefined || publicPath === 'auto') {
      // An ES module's chunks are beside it when the public path is empty, wherever the document
      // is.
      const { module, publicPath: configured } = pageOutput(this.#writer.compilation.compiler);
      const own = this.#writer.global('publicPath');
      return module && configured === '' ? `(${own} || ${this.#writer.global('baseURI')})` : own;
    }
    const template =
      typeof publicPath === 'string' ? publicPath : publicPath({ hash: '[fullhash]' });
    const hash = (length?: string) =>
      `${this.#writer.global('getFullHash')}()${length ? `.slice(0, ${length})` : ''}`;
    return template
      .split(/\[(?:full)?hash(?::(\d+))?]/)
      .map((part: string | undefined, index) => (index % 2 === 0 ? literal(part) : hash(part)))
      .join(' + ');
  }

  get #setUp(): string {
    const search = this.#request.query?.split('#')[0];
    return search ? SET_SEARCH.join(literal(new URL(search, 'x:/').search)) : '';
  }

  get #codeToUrl(): string {
    return this.#writer.helper(
      this.#request.constructorName === 'SharedWorker' ? 'dataUrl' : 'blobUrl',
    );
  }

  get #trustedTypes() {
    return this.#writer.compilation.outputOptions.trustedTypes;
  }
}
