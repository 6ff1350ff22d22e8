// The workers behind one remote: the single one of `spawn`, or those of a pool.
import type { Call } from '../calls/call';
import { createRemote } from '../calls/remote';
import { timeCalls } from '../calls/timing';
import { terminatedError, warnOnce } from '../failures';
import { registry } from '../registry';
import type { SpawnOptions } from '../types';
import type { Link } from './link';
import type { Bundled, OpenWorkers, Settings } from './thread';

export abstract class Workers {
  /** Once this is set, new calls reject with it. */
  refusal?: Error;
  /** Once this is set, so do the calls that were accepted and have waited on their way here. */
  protected endedWith?: Error;
  /** Is called when the work of a worker, or the set of workers, has changed. */
  onChange?: () => void;
  /** Only a pool has a queue. */
  queue?: WorkersQueue;
  /** The calls that the option `latest` holds back until the call before them has ended. */
  readonly behindLatest = new Set<Call>();
  /** Takes the place of the usual way to shut down. */
  shutDown?(): Promise<void>;

  constructor(protected readonly settings: Settings) {}

  abstract stop(): Promise<unknown>;
  /** Gives the workers that have not ended. */
  abstract links(): Link[];
  protected abstract take(call: Call): void;

  send(call: Call): void {
    const refusal = call.hasWaited ? this.endedWith : this.refusal;
    if (refusal) call.reject(refusal);
    else this.take(call);
  }

  /** Gives the number of accepted calls that have not been given to a worker. */
  countWaiting(): number {
    return this.behindLatest.size + (this.queue?.count() ?? 0);
  }

  refuseCalls(): void {
    this.refusal ??= terminatedError(this.settings.label);
  }

  protected close(error = terminatedError(this.settings.label)): void {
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
  'setup',
  'hot',
  'onCall',
  'onError',
  'onWorker',
  'startTimeout',
  'threadOptions',
];

const remoteOf = (workers: Workers, { watch }: Settings): object =>
  createRemote({ send: (call) => workers.send(call), stop: () => workers.stop(), workers, watch });

/** Gives a remote that reaches one worker alone. */
export function remoteOfOne(link: Link, settings: Settings, send = link.send): object {
  const workers = new (class extends Workers {
    take = send;
    stop = () => link.stop();
    links = () => [link];
  })(settings);
  return remoteOf(workers, settings);
}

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
  const label = options.name ?? bundled.name;
  const watch = timeCalls(label, options.onCall);
  const settings = { ...options, label, watch, family: {}, context: registry.captureContext?.() };
  return remoteOf(
    bundled.follow?.(open, settings, args) ?? open(bundled, settings, args),
    settings,
  );
}
