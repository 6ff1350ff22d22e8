// Which runtimes may start each of the workers that go through Rspack's own syntax.
import type { Chunk, Compilation } from 'webpack';
import { refusal } from '../../core/plan/advice';
import { NAME } from '../../core/support/constants';
import { memoize } from '../../core/support/memoize';
import { isWorkerChunk } from './runtime-chunks';

const runtimesOf = ({ runtime }: Chunk) => [...(runtime as Iterable<string>)];

const workersByRuntime = memoize(({ chunks, chunkGraph, errors }: Compilation) => {
  const workers = new Map<string, Set<Chunk>>();
  for (const worker of [...chunks].filter(isWorkerChunk)) {
    const origins = [...worker.groupsIterable].flatMap((group) => group.origins);
    const callers = origins.flatMap(({ module }) =>
      module ? chunkGraph.getModuleChunks(module) : [],
    );
    if (callers.length === 0) {
      errors.push(
        refusal(`${NAME}: Rspack does not tell which code starts the worker ${worker.name}.`),
      );
    }
    for (const runtime of callers.flatMap(runtimesOf)) {
      workers.set(runtime, (workers.get(runtime) ?? new Set<Chunk>()).add(worker));
    }
  }
  return workers;
});

/** Gives the ids of the workers that the runtime in `chunk` may start, by their names. */
export function idsOfWorkers(compilation: Compilation, chunk: Chunk): [string, unknown][] {
  return runtimesOf(chunk)
    .flatMap((runtime) => [...(workersByRuntime(compilation).get(runtime) ?? [])])
    .map(({ name, id }): [string, unknown] => [name!, id])
    .sort(([a], [b]) => (a < b ? -1 : 1));
}
