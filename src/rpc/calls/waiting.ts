// What holds for a call that waits on this thread: in a pool's queue, behind `latest`, as a part of
// a broadcast, or for a hot swap. It keeps its arguments as they were when it was made.
import { sendingError } from '../failures';
import { isObject } from '../values/kinds';
import { SharedCopies } from '../values/shared-copies';
import { takeSnapshot } from '../values/snapshot';
import type { Call } from './call';

/** The copies of all calls that have waited and are not settled. They go with the last of those. */
let shared: { copies: SharedCopies; users: number } | undefined;

/** Tells whether the call may wait. One whose arguments cannot be sent has been rejected. */
export function keepArguments(call: Call): boolean {
  if (call.hasWaited || call.isSettled) return !call.isSettled;
  call.hasWaited = true;
  if (!call.args.some(isObject)) return true;

  const used = (shared ??= { copies: new SharedCopies(), users: 0 });
  used.users++;
  call.onSettle(() => {
    if (--used.users === 0) shared = undefined;
  });
  try {
    const { copy, moved } = takeSnapshot(call.args, call.moving, used.copies.forOneSnapshot());
    call.args = copy;
    call.moving = moved;
  } catch (cause) {
    call.cancel(sendingError(call.path, cause));
  }
  return !call.isSettled;
}

/** Has a call wait until `stopWaiting`. If it is cancelled before, `dequeue` is called. */
export function wait(call: Call, dequeue: () => void): void {
  call.dequeue = dequeue;
  keepArguments(call);
}

/**
 * Tells whether a call that has left its queue may go on. A signal cancels its calls one by one,
 * and the end of one must not start another whose turn to be cancelled has yet to come.
 */
export function stopWaiting(call: Call): boolean {
  call.dequeue = undefined;
  return !call.isSettled && !call.limits.some(({ signal }) => signal?.aborted);
}
