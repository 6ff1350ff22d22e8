// Expressions for the URL that a worker is started from. That may be its file's, a shim's, or one
// that holds its code.
import type { CodeWriter } from './code-writer';
import type { Delivery, File, Launch } from './description';
import { isBeside, nodeUrl, relativeUrl, staticUrl, webPath, webUrl } from './file-url';
import { nodeInlineUrl, webScript } from './inline-code';
import { literal } from './quote';
import { scriptImporter, sharedSetUp } from './shim';

/** A string for a browser. */
export function webStartUrl(writer: CodeWriter, launch: Launch, delivery: Delivery): string {
  if (delivery.kind === 'inline') {
    return `${urlMaker(writer, launch)}(${webScript(writer, launch, delivery)})`;
  }
  switch (launch.foreignFile.kind) {
    case 'as-is':
      return webPath(writer, launch, delivery);
    case 'site-copy':
      return fromSite(writer, launch, webUrl(writer, launch, delivery), delivery);
    case 'shim':
      return throughShim(writer, launch, webUrl(writer, launch, delivery));
  }
}

/** The same from `url`, a variable whose `URL` object the user's code may have changed. */
export function webStartUrlFrom(writer: CodeWriter, launch: Launch, url: string, file: File) {
  switch (launch.foreignFile.kind) {
    case 'as-is':
      return `${url}.href`;
    case 'site-copy':
      return fromSite(writer, { ...launch, query: '' }, url, file, `${url}.search`);
    case 'shim':
      return throughShim(writer, launch, url);
  }
}

/** A `URL` object for `worker_threads`. */
export function nodeStartUrl(writer: CodeWriter, launch: Launch): string {
  const { delivery } = launch;
  return delivery.kind === 'inline'
    ? nodeInlineUrl(writer, delivery)
    : nodeUrl(writer, launch, delivery);
}

/** In a library, this prefers the URL that other bundlers follow. `member` is read from that. */
export function orStatic(writer: CodeWriter, launch: Launch, url: string, member = ''): string {
  const { delivery } = launch;
  const condition = delivery.kind !== 'inline' && isBeside(writer, launch, delivery);
  return condition ? `(${condition} ? ${staticUrl(writer, delivery)}${member} : ${url})` : url;
}

export const trusted = (writer: CodeWriter, url: string): string =>
  writer.output.trustedTypes ? `${writer.runtime('createScriptUrl')}(${url})` : url;

/** The function that makes a URL pass the page's Trusted Types policy, if it has one. */
export const trustFunction = (writer: CodeWriter): string =>
  writer.output.trustedTypes ? writer.runtime('createScriptUrl') : 'String';

/** Lets runtime/follow-threads.ts see a URL on its way to being started. */
export function followed(writer: CodeWriter, launch: Launch, url: string): string {
  const { followedAs, exports, scope } = launch;
  // The threads of a factory are followed through its remotes.
  if (followedAs === undefined || exports === 'factory') return url;
  const isSeenToStart = scope === 'worker' && exports !== 'code';
  return `${writer.threadsOf(followedAs)}.${isSeenToStart ? 'follow' : 'handOut'}(${url})`;
}

/** The function that makes a URL of some code. */
export function urlMaker(writer: CodeWriter, { className, type }: Launch): string {
  if (className === 'SharedWorker') return writer.helper('dataUrl');
  if (type !== 'module') return writer.helper('blobUrl');
  const isOpaque = `${writer.helper('ownOrigin')}() === "null"`;
  return `(${isOpaque} ? ${writer.helper('dataUrl')} : ${writer.helper('blobUrl')})`;
}

function throughShim(writer: CodeWriter, launch: Launch, url: string): string {
  const onSite = writer.helper('siteSetUp');
  const setUp =
    launch.className === 'SharedWorker'
      ? `function (url) { return ${onSite}(url) + ${sharedSetUp(launch)}; }`
      : onSite;
  const args = [url, writer.helper('ownOrigin'), urlMaker(writer, launch), setUp];
  if (launch.type !== 'module') args.push(literal(scriptImporter(writer.output)));
  return `${writer.helper('startUrl')}(${args.join(', ')})`;
}

function fromSite(writer: CodeWriter, launch: Launch, url: string, file: File, search?: string) {
  const { foreignFile } = launch;
  // A service worker that names its own file is on the site already.
  if (foreignFile.kind !== 'site-copy' || file.kind !== 'file') return `${url}.href`;
  const path = `${literal(foreignFile.sitePath)} + ${relativeUrl(writer, launch, file)}`;
  const onSite = search ? `${path}.split("?")[0] + ${search}` : path;
  return `${writer.helper('serviceWorkerUrl')}(${url}, ${onSite})`;
}
