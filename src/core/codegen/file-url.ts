// Expressions that tell where a worker's file is.
import { fileToUrl } from '../support/urls';
import { MARKERS, type CodeWriter } from './code-writer';
import type { Delivery, EmittedFile, File, Launch, LocatedFile, OwnFile } from './description';
import { literal } from './quote';
import { OWN_URL } from './worker-runtime';

const FULL_HASH = /\[(?:full)?hash(?::(\d+))?]/;

export function publicPath(writer: CodeWriter, { publicPath: path }: Launch): string {
  if (path.kind === 'page') {
    const own = writer.runtime('publicPath');
    return path.fallsBackOnBase ? `(${own} || ${writer.runtime('baseURI')})` : own;
  }
  const hash = (length?: string) =>
    `${writer.runtime('getFullHash')}()${length ? `.slice(0, ${length})` : ''}`;
  // Splitting gives the texts, with the length of each hash between them.
  const parts: (string | undefined)[] = path.template.split(FULL_HASH);
  return parts.map((part, index) => (index % 2 === 0 ? literal(part) : hash(part))).join(' + ');
}

/** The file's URL from the output folder, with its query. */
export function relativeUrl(writer: CodeWriter, launch: Launch, file: EmittedFile): string {
  const url = withQuery(writer, fileName(writer, launch, file), launch.query);
  if (launch.followedAs === undefined || launch.className !== 'SharedWorker') return url;

  // A SharedWorker outlives a reload while any tab has it. Only under another URL does its new code
  // run.
  const stamp = file.name === undefined ? `${chunkOf(writer)}.stamp` : literal(file.stamp);
  return `${url} + ${literal(launch.query.includes('#') ? '-' : '#')} + ${stamp}`;
}

/** With `share`, the worker is a chunk of the page. See sharing/entry-dependency.ts. */
const chunkOf = (writer: CodeWriter) => writer.parameter('chunk', MARKERS.chunk);

/** A page may wrap the function that names its chunks, and means that for its workers too. */
function fileName(writer: CodeWriter, { scope }: Launch, file: EmittedFile): string {
  const { name, isFinal } = file;
  if (name === undefined) {
    return `${writer.runtime('getChunkScriptFilename')}(${chunkOf(writer)}.id)`;
  }
  const url = fileToUrl(name);
  // Browsers look for a service worker's updates at one URL, which no deployment may change.
  if (isFinal || scope === 'service-worker') return literal(url);
  const names = url === name ? [name] : [name, url];
  return `${writer.helper('scriptFile')}(${names.map(literal).join(', ')})`;
}

const withQuery = (writer: CodeWriter, url: string, query: string) =>
  query ? `${writer.helper('withQuery')}(${url}, ${literal(query)})` : url;

function ownUrl(writer: CodeWriter, { query }: Launch, { templateParameters }: OwnFile): string {
  const args = [writer.need(OWN_URL), templateParameters, literal(query)];
  return `${writer.helper('ownFile')}(${writer.helper('withQuery')}, ${args.join(', ')})`;
}

function locatedUrl(writer: CodeWriter, launch: Launch, { locate, stamp }: LocatedFile): string {
  const isShared = launch.className === 'SharedWorker';
  const url = withQuery(
    writer,
    `${locate(isShared ? 'SharedWorker' : 'Worker')}.href`,
    launch.query,
  );
  // Only under another URL does the new code of a SharedWorker run.
  return isShared && stamp ? withQuery(writer, url, `?stamp=${stamp}`) : url;
}

const markerOf = (delivery: Delivery) =>
  delivery.kind === 'file' && delivery.pathMarker ? literal(delivery.pathMarker) : undefined;

/** The one form of URL that other bundlers follow, for a library that they may be given. */
export function staticUrl({ output }: CodeWriter, delivery: Delivery): string | undefined {
  const marker = markerOf(delivery);
  return marker && `new URL(${marker}, ${output.metaUrl})`;
}

/** The same as a string, in a form that other bundlers do not take for one more file to copy. */
function besideLibrary(writer: CodeWriter, file: File): string | undefined {
  const marker = markerOf(file);
  return marker && `${writer.helper('absoluteUrl')}(${marker}, ${writer.output.metaUrl}).href`;
}

/** The file's URL in a browser, as a string that may be relative to the document. */
export function webPath(writer: CodeWriter, launch: Launch, file: File): string {
  if (file.kind === 'own-file') return ownUrl(writer, launch, file);
  if (file.kind === 'located') return locatedUrl(writer, launch, file);
  const relative = relativeUrl(writer, launch, file);
  const beside = besideLibrary(writer, file);
  if (!beside) return `${publicPath(writer, launch)} + ${relative}`;

  // An empty public path means beside the library, and webpack's own base URL would not survive
  // another bundler.
  const own = writer.runtime('publicPath');
  return `(${own} ? ${own} + ${relative} : ${beside})`;
}

/** The same as a `URL` object. */
export const webUrl = (writer: CodeWriter, launch: Launch, file: File): string =>
  `${writer.helper('absoluteUrl')}(${webPath(writer, launch, file)})`;

/** A condition that holds when a library's `staticUrl` is the one to start. */
export function isBeside(writer: CodeWriter, launch: Launch, file: File): string | undefined {
  const marker = markerOf(file);
  if (!marker) return undefined;
  const args = [`${webUrl(writer, launch, file)}.href`, marker, writer.output.metaUrl];
  return `${writer.helper('isBeside')}(${args.join(', ')}, ${writer.helper('ownOrigin')})`;
}

/** A `URL` object. On a server the public path is where browsers find things, so it has no part. */
export function nodeUrl(writer: CodeWriter, launch: Launch, file: File): string {
  if (file.kind === 'own-file') return `new URL(${writer.need(OWN_URL)})`;
  if (file.kind === 'located') return file.locate('Worker');
  const url = staticUrl(writer, file);
  if (!url) return inOutputFolder(writer, relativeUrl(writer, launch, file));
  // As a worker, the file would lose the exports that a pool such as Piscina calls.
  if (launch.exports === 'url') return url;
  return `${writer.helper('followedUrl')}(function () { new Worker(${url}, { type: "module" }); })`;
}

export const inOutputFolder = (writer: CodeWriter, relative: string): string =>
  `new URL("./" + ${relative}, ${writer.runtime('baseURI')})`;

/** The file's own URL and never a shim's, as a string for a message. */
export const urlToShow = (writer: CodeWriter, launch: Launch, file: File): string =>
  writer.choose(
    () => `${webUrl(writer, launch, file)}.href`,
    () => besideLibrary(writer, file) ?? `${nodeUrl(writer, launch, file)}.href`,
  );
