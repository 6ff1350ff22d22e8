// Rspack calls back across threads for each hook, chunk and runtime module in every rebuild. So all
// that we add to a chunk's runtime is added in one hook.
import type { Chunk, Compilation } from 'webpack';
import { NAME } from '../../core/support/constants';

/** A chunk that has a runtime, with the parts of the runtime that its modules need. */
export interface Entry {
  compilation: Compilation;
  chunk: Chunk;
  needs: Set<string>;
}

/** Whether a chunk is the entry of one of our workers, which is named by its `uniqueName`. */
export const isWorkerChunk = (chunk: Chunk): boolean =>
  /\.[\da-f]{6}\.worker$/.test(chunk.name ?? '') && chunk.hasRuntime();

/** The pages that name the file of a worker which is built apart. See runtime/script-file.ts. */
export const namesFilesApart = new WeakSet<Compilation>();

export function forEachEntry(compilation: Compilation, action: (entry: Entry) => void): void {
  const { createScriptUrl } = compilation.compiler.webpack.RuntimeGlobals;
  compilation.hooks.additionalTreeRuntimeRequirements.tap(NAME, (chunk, needs) => {
    // A module has no name by which to ask for the page's Trusted Types policy.
    if (compilation.outputOptions.trustedTypes) needs.add(createScriptUrl);
    action({ compilation, chunk, needs });
  });
}
