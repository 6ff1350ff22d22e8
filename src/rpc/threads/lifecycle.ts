// Looks into, and gently ends, the workers behind a remote. `spawn` alone needs none of this.
import type { Status } from '../types';
import { terminatedError } from '../wire/errors';
import { Handle } from '../wire/protocol';
import { streamable } from '../wire/remote';
import type { Link } from './link';

/**
 * The `threads` of a control: those of a pool do this themselves, and those of `spawn` are just its
 * link.
 */
export interface Threads {
  status(): Status;
  rejectQueued?(error: Error): void;
  /** Whether they take no more calls. */
  isEnded(): boolean;
  shutDown(): Promise<void>;
}

export function threadsOf(threads: object): Threads {
  if ('status' in threads) return threads as Threads;
  const link = threads as Link;
  return {
    status: () => statusOf(link),
    isEnded: () => Boolean(link.isStopped) || shutDowns.has(link),
    shutDown: () => shutDownLink(link),
  };
}

function statusOf({ connection, isReady, isStopped }: Link): Status {
  if (isStopped) return { workers: 0, running: 0, queued: 0 };
  // Until it is ready, one of the open calls is the start itself.
  if (!isReady) return { workers: 1, running: 0, queued: Math.max(0, connection.open.size - 1) };
  return { workers: 1, running: workOf(connection), queued: 0 };
}

/** A stream that is being read counts, also between its steps. */
const workOf = ({ open, held }: Link['connection']) =>
  Math.max(open.size, [...held.values()].filter(Boolean).length);

const shutDowns = new WeakMap<Link, Promise<void>>();

export function shutDownLink(link: Link): Promise<void> {
  if (!shutDowns.has(link)) shutDowns.set(link, drainAndStop(link));
  return shutDowns.get(link)!;
}

async function drainAndStop(link: Link): Promise<void> {
  const { connection } = link;
  link.invoke = () => streamable(Promise.reject(terminatedError()));
  try {
    for (;;) {
      // This waits for the start. The pause gives a stream that a call has just returned the time
      // to begin.
      await connection.call(Handle.Start, [], []);
      await new Promise((resolve) => setTimeout(resolve));
      if (workOf(connection) === 0) break;
      await new Promise<void>((resolve) => (link.onChange = resolve));
    }
    await connection.call(Handle.Dispose, [], []);
  } catch (error) {
    // A worker that has ended by itself has told its callers so. What is left to tell is a failure
    // to dispose.
    if (link.isReady && !link.isStopped) throw error;
  } finally {
    await link.stop();
  }
}
