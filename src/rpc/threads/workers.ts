// The workers behind one remote: the single one of `spawn`, or those of a pool.
import type { Call, Send } from '../calls/call';
import { createRemote } from '../calls/remote';
import { PREFIX } from '../failures';
import { registry } from '../registry';
import type { SpawnOptions } from '../types';
import type { Link } from './link';
import type { Bundled, OpenWorkers } from './thread';

export interface Workers {
  send: Send;
  stop(): Promise<unknown>;
  /** Gives the workers that have not ended. */
  links(): Link[];
  /** Once this is set, new calls reject with it. */
  refusal?: Error;
  /** Is called when the work of a worker, or the set of workers, has changed. */
  onChange?(): void;
  /** Only a pool has a queue. */
  queue?: WorkersQueue;
  /** Takes the place of the usual way to shut down. */
  shutDown?(): Promise<void>;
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

const warned = new Set<string>();

export function openRemote(
  open: OpenWorkers,
  bundled: Bundled,
  knownOptions: string[],
  { args = [], ...options }: SpawnOptions = {},
): object {
  for (const name of Object.keys(options)) {
    if (knownOptions.includes(name) || warned.has(name)) continue;
    warned.add(name);
    const known = knownOptions.join(', ');
    console.warn(`${PREFIX} there is no option ${name}. The options are ${known}.`);
  }

  const settings = { ...options, family: {}, context: registry.captureContext?.() };
  return remoteOf(bundled.follow?.(open, settings, args) ?? open(bundled, settings, args));
}
