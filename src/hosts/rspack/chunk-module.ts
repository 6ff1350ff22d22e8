// Writes the code by which Rspack is told of a worker, and by which the page learns of its edits.
import { HELPER_REQUEST } from '../../core/codegen/code-writer';
import { literal } from '../../core/codegen/quote';
import followStamps from '../../runtime/follow-stamps';

/** The page's record of its workers' stamps. See runtime/follow-stamps.ts. */
const STAMPS = '__webpack_require__.w_stamps';

export interface WorkerChunk {
  name: string;
  /** The request of the worker's first module. */
  entry: string;
  hasHotUpdates: boolean;
}

/** The module exports what `MARKERS.chunk` stands for: the chunk's `id`, and its `stamp`. */
export function writeChunkModule({ name, entry, hasHotUpdates }: WorkerChunk): string {
  const url = `new URL(/* webpackChunkName: ${literal(name)} */ ${literal(entry)}, import.meta.url)`;
  // Rspack has been told to take a call of `String` for its own worker syntax.
  const chunkId = `require(${literal(`${HELPER_REQUEST}chunkId`)})`;
  const id = `${chunkId}(__webpack_require__, function () { return String(${url}); })`;
  if (!hasHotUpdates) return `module.exports = { id: ${id} };`;
  return [
    `var followed = ${STAMPS}[${literal(name)}] || { stamp: "", followers: [] };`,
    'followed.followers.push(module.hot);',
    `module.exports = { id: ${id}, stamp: followed.stamp };`,
  ].join('\n');
}

export const stampsCode = (stamps: Record<string, string>): string =>
  `${STAMPS} = (${followStamps})(${STAMPS} || {}, ${literal(stamps)});`;
