// Under hot updates, tells the page which of its workers have changed, so that no thread goes on
// running old code.
import type { Chunk, Compilation } from 'webpack';
import { stampsCode } from '../../codegen/chunk-module';
import { helperCode } from '../../codegen/helpers';
import { digest } from '../../support/digest';
import { memoize } from '../../support/memoize';
import { orderIn, PLACEHOLDER } from './requests';
import { addLast, isWorkerChunk, onFirstNeed } from './start-up';

export function followHotUpdates(compilation: Compilation): void {
  const { hmrDownloadManifest } = compilation.compiler.webpack.RuntimeGlobals;
  onFirstNeed(compilation, hmrDownloadManifest, (chunk) => {
    // A hot update runs only the parts that have changed, so these two must be apart.
    addLast(compilation, chunk, 'worker followThreads', () => helperCode('followThreads'));
    addLast(compilation, chunk, 'worker stamps', () =>
      stampsCode(isWorkerChunk(chunk) ? {} : stampsOf(compilation)),
    );
  });
}

/** A worker's stamp changes with any of its modules, and with any worker that it starts. */
const stampsOf = memoize((compilation: Compilation): Record<string, string> => {
  const workers = [...compilation.chunks].filter(isWorkerChunk);
  const byName = new Map(workers.map((chunk) => [chunk.name, chunk]));
  const contentOf = memoize((chunk: Chunk) => readChunk(compilation, chunk));

  function stampOf(worker: Chunk): string {
    const chunks = new Set([worker]);
    // The set grows while it is read.
    for (const chunk of chunks) {
      if (isWorkerChunk(chunk)) for (const part of chunk.getAllReferencedChunks()) chunks.add(part);
      for (const name of contentOf(chunk).started) chunks.add(byName.get(name) ?? worker);
    }
    const hashes = [...chunks].flatMap((chunk) => contentOf(chunk).hashes);
    return digest(hashes.sort().join()).slice(0, 16);
  }

  const names = [...byName.keys()].sort();
  return Object.fromEntries(names.map((name) => [name, stampOf(byName.get(name)!)]));
});

/** Gives the hashes of a chunk's modules, and the names of the workers that they start. */
function readChunk({ chunkGraph }: Compilation, chunk: Chunk) {
  const modules = chunkGraph.getChunkModules(chunk);
  const { runtime } = chunk;
  const hashes = modules.map((module) => chunkGraph.getModuleHash(module, runtime));
  const started = modules.flatMap((module) => {
    const identifier = module.identifier();
    const order = identifier.includes(`${PLACEHOLDER}?chunk=`) && orderIn(identifier);
    return order && order.kind === 'chunk' ? [order.name] : [];
  });
  return { hashes, started };
}
