// Reads from the chunks what is in the workers that go through Rspack's own syntax. That looks at
// each of their modules, so it is done only where it is needed.
import type { Chunk, Compilation } from 'webpack';
import { waysFrom } from '../../core/plan/rings';
import { digest } from '../../core/support/digest';
import { memoize } from '../../core/support/memoize';
import { orderIn } from './requests';
import { isWorkerChunk } from './runtime-chunks';

export interface Survey {
  /** For each worker, by name: a text that changes with its modules, and with those that it starts. */
  stamps: Record<string, string>;
  /** Whether some worker starts itself, directly or through others. */
  hasRing: boolean;
}

export const surveyWorkers = memoize((compilation: Compilation): Survey => {
  const workers = new Map(
    [...compilation.chunks].filter(isWorkerChunk).map((chunk) => [chunk.name!, chunk]),
  );
  const contentOf = memoize((chunk: Chunk) => readChunk(compilation, chunk));
  const contentsOf = memoize((worker: Chunk) =>
    [...worker.getAllReferencedChunks()].map(contentOf),
  );
  const startedBy = (worker: Chunk) =>
    contentsOf(worker).flatMap(({ started }) => started.flatMap((name) => workers.get(name) ?? []));

  const survey: Survey = { stamps: {}, hasRing: false };
  for (const name of [...workers.keys()].sort()) {
    const worker = workers.get(name)!;
    const reached = new Set(waysFrom(startedBy(worker), startedBy).keys());
    const hashes = [worker, ...reached].flatMap(contentsOf).flatMap((content) => content.hashes);
    survey.stamps[name] = digest(hashes.sort().join()).slice(0, 16);
    survey.hasRing ||= reached.has(worker);
  }
  return survey;
});

/** Gives the hashes of a chunk's modules, and the names of the workers that they start. */
function readChunk({ chunkGraph }: Compilation, chunk: Chunk) {
  const modules = chunkGraph.getChunkModules(chunk);
  const { runtime } = chunk;
  const hashes = modules.map((module) => chunkGraph.getModuleHash(module, runtime));
  const started = modules.flatMap((module) => {
    const order = orderIn(module.identifier());
    return order?.kind === 'chunk' ? [order.name] : [];
  });
  return { hashes, started };
}
