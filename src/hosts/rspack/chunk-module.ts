// Writes the code by which Rspack is told of a worker, by which the page finds that worker's chunk,
// and by which it learns of its edits.
import type { Module } from 'webpack';
import { literal } from '../../core/codegen/quote';
import { NAME } from '../../core/support/constants';
import followStamps from '../../runtime/follow-stamps';

/** The ids of the chunks of the workers that a runtime may start, by their names. */
const IDS = '__webpack_require__.w_chunks';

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
  // Rspack has been told to take a call of `String` for its own worker syntax. What it makes of the
  // call depends on the config, so the call is never run.
  const declaration = `function unused() { String(${url}); }`;
  const id = `${IDS}[${literal(name)}]`;
  if (!hasHotUpdates) return `${declaration}\nmodule.exports = { id: ${id} };`;
  return [
    declaration,
    `var followed = ${STAMPS}[${literal(name)}] || { stamp: "", followers: [] };`,
    'followed.followers.push(module.hot);',
    `module.exports = { id: ${id}, stamp: followed.stamp };`,
  ].join('\n');
}

/** Throws unless Rspack has taken the module's call for a worker. */
export function checkChunkModule(module: Module, name: string): void {
  if (module.blocks.length > 0) return;
  throw new Error(
    `${NAME}: Rspack has made no chunk for the worker ${name}. See that \`module.noParse\` does ` +
      'not match the files of this package.',
  );
}

export const idsCode = (ids: Record<string, unknown>): string => `${IDS} = ${literal(ids)};`;

export const stampsCode = (stamps: Record<string, string>): string =>
  `${STAMPS} = (${followStamps})(${STAMPS} || {}, ${literal(stamps)});`;
