// The types that users see. Those of a remote are in remote-types.ts.
import type { Remote } from './remote-types';

export type { Broadcast, ByReference, OptionsFor, Reference, Remote } from './remote-types';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- see each use
type Any = any;

export interface TimedCall {
  /** The method's name, after those of its namespaces, as in `math.add`. */
  method: string;
  /** The time in a queue, or for the worker's start. */
  waitMs: number;
  runMs: number;
  /** What the call has rejected with, if it has. */
  error?: unknown;
}

/** By default the API is `any`, so that options which are typed without one suit every factory. */
export interface SpawnOptions<Api = Any> {
  /** The arguments of the factory. */
  args?: unknown[];
  /** The worker's name. Default: its module's. SharedWorkers of different names are different instances. */
  name?: string;
  /** Use a SharedWorker: one instance, and one run of the factory, for all tabs. */
  shared?: boolean;
  /**
   * Runs on each worker before it takes calls, also on one that replaces another. The remote reaches
   * that worker alone. If this throws, the start has failed.
   */
  setup?(remote: Remote<Api>): unknown;
  /** After a crash, have the next call start a new worker. Calls that were open are not run again. */
  restart?: boolean;
  /** Start no worker until the first call. */
  startOnCall?: boolean;
  /** Gets each call after it has settled. */
  onCall?(call: TimedCall): void;
  /**
   * Under the dev server, put new workers behind this remote when their code is edited. A function
   * restores their state: it gets a remote of each new worker, and other calls wait for it.
   */
  hot?: boolean | ((remote: Remote<Api>) => unknown);
  /** Gets a worker's crash or failed start, and in a browser its unhandled rejections. */
  onError?(error: Error): void;
  /**
   * Gets each worker as it is made. That is a `Worker`, a `SharedWorker` or Node's `Worker`, which
   * only you know, so give the parameter its type.
   */
  onWorker?(worker: Any): void;
  /** Milliseconds from making a worker until its factory and `setup` are done. Default: no limit. */
  startTimeout?: number;
  /** Options for Node's `Worker`, such as `resourceLimits`. Browsers do not use them. */
  threadOptions?: object;
}

export interface PoolOptions<Api = Any> extends Omit<
  SpawnOptions<Api>,
  'shared' | 'restart' | 'startOnCall'
> {
  /** The most workers to start. Default: the number of cores less one. */
  size?: number;
  /** The workers to start at once, and to keep through `idleTimeout` and crashes. Default: 0. */
  minSize?: number;
  /** Stop a worker that has been idle for this many milliseconds. Default: never. */
  idleTimeout?: number;
  /** Refuse calls, with a `RangeError`, while this many are waiting. Default: 100,000. */
  maxQueue?: number;
}

export interface CallOptions {
  /** Milliseconds from the moment that a running worker gets the call. Default: no limit. */
  timeout?: number | null;
  signal?: AbortSignal;
  /** In a pool, a higher one leaves the queue first. Default: 0. */
  priority?: number;
  /**
   * Run calls one at a time, and have each new one reject the earlier ones with an `AbortError`.
   * With 'interrupt' the running call is cancelled as by a signal, so a pool ends its worker.
   */
  latest?: boolean | 'interrupt';
}

export interface Status {
  workers: number;
  running: number;
  queued: number;
}
