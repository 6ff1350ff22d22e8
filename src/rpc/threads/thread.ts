// The page's view of one running worker, whatever its kind, and how the plugin lets us start one.
import type { RunInContext, Send } from '../calls/call';
import type { PoolOptions, SpawnOptions } from '../types';
import { openLine, type Line, type Receive } from '../wire/line';
import type { NotificationMessage } from '../wire/protocol';
import type { Link } from './link';
import type { Workers } from './workers';

export type Factory = (...args: unknown[]) => unknown;

/** The options of one remote but for `args`, which an ended remote must not keep alive. */
export interface Settings extends Omit<SpawnOptions & PoolOptions, 'args'> {
  /** It is the same for all the workers that are ever behind the remote. */
  family: object;
  /** What messages and DevTools call the worker. */
  label?: string;
  /** Is given each call as it is made. */
  watch?: Send;
  /** The async context of the call of `spawn` or `pool`. */
  context?: RunInContext;
  /** A pool awaits this for each new worker, before it gives it any task. */
  prepare?(link: Link): Promise<void>;
}

export interface Thread extends Line {
  /** What `onWorker` gets. */
  worker?: object;
  terminate(): unknown;
  /** Tells whether any answer is awaited. On Node, only then does a worker keep the process alive. */
  setAwaited?(isAwaited: boolean): void;
  onNotification?(notification: NotificationMessage, link: Link): void;
}

export interface ThreadEvents {
  receive: Receive;
  /**
   * The platform has reported an error. Once its script has loaded, a worker tells us by itself.
   */
  onErrorEvent(event: ErrorEvent): void;
  /** The thread has ended, and nothing more will come from it. */
  onExit(cause: unknown): void;
  /** The page is going away, and may come back. */
  onPageHide(): void;
}

export type OpenWorkers = (bundled: Bundled, settings: Settings, args: unknown[]) => Workers;

/** What the plugin puts in the place of a factory. */
export interface Bundled {
  /** Makes the platform's own kind of worker. */
  start(options: object): object;
  /** The name of the module that the factory imports, or else of the one that it is written in. */
  name?: string;
  /** Gives the URL of the worker's script, unless that is inline. */
  url?(): string;
  /** The default is `openWebThread`. */
  openThread?(settings: Settings, events: ThreadEvents): Thread;
  cores?: number;
  /** Under hot updates, this opens the workers, so that it can follow them. */
  follow?(open: OpenWorkers, settings: Settings, args: unknown[]): Workers;
}

export function openWebThread(bundled: Bundled, { label }: Settings, events: ThreadEvents): Thread {
  const worker = bundled.start({ name: label }) as Worker;
  worker.addEventListener('error', events.onErrorEvent);
  return { ...openLine(worker, events.receive), worker, terminate: () => worker.terminate() };
}
