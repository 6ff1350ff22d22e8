import { pool as poolOfWorkers } from './pool';
import { spawn as spawnWorker } from './spawn';
import { orSameThread } from './threads/same-thread';

export {
  broadcast,
  byReference,
  registerClass,
  release,
  shutDown,
  status,
  terminate,
  transfer,
  withOptions,
  WorkerCrashError,
  WorkerStartError,
  WorkerTerminatedError,
} from './bundled';
export type {
  Broadcast,
  ByReference,
  CallOptions,
  PoolOptions,
  Reference,
  Remote,
  SpawnOptions,
  Status,
} from './types';

/** Runs `factory` on another thread, and returns at once a remote of its result. */
export const spawn: typeof spawnWorker = (factory, ...options) =>
  spawnWorker(orSameThread(factory), ...options);

/** Like `spawn`, on several workers. Each runs one call at a time; the others wait in a queue. */
export const pool: typeof poolOfWorkers = (factory, ...options) =>
  poolOfWorkers(orSameThread(factory), ...options);
