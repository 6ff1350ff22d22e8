// The names of the chunks that Rspack's own syntax makes of our workers.
import type { Chunk } from 'webpack';
import type { WorkerPlan } from '../../child/plan';
import { digest } from '../../support/digest';

/**
 * A worker that is built apart cannot start a chunk of the page, so it gets a copy of that worker.
 * The chunk has `uniqueName`, and this gives the copy another.
 */
export function nameAsCopy(plan: WorkerPlan): WorkerPlan {
  const nameHash = digest(plan.nameHash).slice(0, 6);
  return { ...plan, nameHash, uniqueName: `${plan.name}.${nameHash}.worker` };
}

/** Whether a chunk is the entry of one of our workers. */
export const isWorkerChunk = (chunk: Chunk): boolean =>
  /\.[\da-f]{6}\.worker$/.test(chunk.name ?? '') && chunk.hasRuntime();
