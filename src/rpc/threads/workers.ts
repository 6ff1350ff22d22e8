// The workers behind one remote: the single one of `spawn`, or those of a pool.
import type { Call } from '../calls/call';
import { createRemote } from '../calls/remote';
import { terminatedError, warnOnce } from '../failures';
import { registry } from '../registry';
import type { SpawnOptions } from '../types';
import type { Link } from './link';
import type { Bundled, OpenWorkers } from './thread';

export abstract class Workers {
  /** Once this is set, new calls reject with it. */
  refusal?: Error;
  /** Once this is set, so do the calls that were accepted and have waited on their way here. */
  protected endedWith?: Error;
  /** Is called when the work of a worker, or the set of workers, has changed. */
  onChange?: () => void;
  /** Only a pool has a queue. */
  queue?: WorkersQueue;
  /** Takes the place of the usual way to shut down. */
  shutDown?(): Promise<void>;

  abstract stop(): Promise<unknown>;
  /** Gives the workers that have not ended. */
  abstract links(): Link[];
  protected abstract take(call: Call): void;

  send(call: Call): void {
    const refusal = call.hasWaited ? this.endedWith : this.refusal;
    if (refusal) call.reject(refusal);
    else this.take(call);
  }

  refuseCalls(): void {
    this.refusal ??= terminatedError();
  }

  protected close(error: Error): void {
    this.refusal ??= error;
    this.endedWith ??= error;
  }
}

export interface WorkersQueue {
  /** Gives the number of calls that wait. */
  count(): number;
  /** Removes and gives the waiting calls that any worker could take. */
  takeAll(): Call[];
  growTo(size: number): void;
}

export const COMMON_OPTIONS = [
  'args',
  'name',
  'hot',
  'onError',
  'onWorker',
  'startTimeout',
  'threadOptions',
];

export const remoteOf = (workers: Workers): object =>
  createRemote({ send: (call) => workers.send(call), stop: () => workers.stop(), workers });

export function openRemote(
  open: OpenWorkers,
  bundled: Bundled,
  knownOptions: string[],
  given: SpawnOptions = {},
): object {
  for (const name of Object.keys(given)) {
    if (knownOptions.includes(name)) continue;
    warnOnce(`there is no option ${name}. The options are ${knownOptions.join(', ')}.`);
  }

  // A config that is read from JSON has null for what is not set.
  const entries = Object.entries(given).filter(([, value]) => value !== null);
  const { args = [], ...options } = Object.fromEntries(entries) as SpawnOptions;
  const settings = { ...options, family: {}, context: registry.captureContext?.() };
  return remoteOf(bundled.follow?.(open, settings, args) ?? open(bundled, settings, args));
}
