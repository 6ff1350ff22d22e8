// The names of the chunks that Rspack's own syntax makes of our workers.
import type { Chunk } from 'webpack';
import type { WorkerPlan } from '../../child/plan';
import { digest } from '../../support/digest';

/**
 * A worker that is built apart cannot start a chunk of the page, so the same worker may be built in
 * both ways. The one that is built apart has `uniqueName`, and the chunk needs another name.
 */
export const chunkNameOf = ({ name, uniqueName }: WorkerPlan): string =>
  `${name}.${digest(uniqueName).slice(0, 6)}.worker`;

/** Whether a chunk is the entry of one of our workers. */
export const isWorkerChunk = (chunk: Chunk): boolean =>
  /\.[\da-f]{6}\.worker$/.test(chunk.name ?? '') && chunk.hasRuntime();
