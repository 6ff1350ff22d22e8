import { Call, makeCall } from '../calls/call';
import { startTimer, stopTimer } from '../timers';
import { OwnHandle } from '../wire/protocol';
import type { Link } from './link';

/** A worker that is silent for this long is blocked in a call that was cancelled. */
const BLOCKED_MS = 2000;

/** Runs a worker's disposer, once. It rejects with what that throws. */
export const dispose = (link: Link): Promise<void> => (link.disposal ??= runDisposer(link));

async function runDisposer({ connection }: Link): Promise<void> {
  try {
    await makeCall((call) => connection.call(OwnHandle.Dispose, call, 'step'), [], []);
  } catch (error) {
    // A worker that has ended by itself has been reported already.
    if (error !== connection.error) throw error;
  }
}

/** Ends a worker that nobody has asked to end, so that nobody awaits its disposer's error either. */
export async function disposeAndStop(link: Link): Promise<void> {
  if (link.connection.work.all.abandoned > 0) stopIfBlocked(link);
  try {
    await dispose(link).catch(link.report);
  } finally {
    await link.stop();
  }
}

function stopIfBlocked(link: Link): void {
  const timer = startTimer(() => void link.stop(), BLOCKED_MS);
  const probe = new Call([], []);
  probe.onSettle(() => stopTimer(timer));
  link.connection.call(OwnHandle.Probe, probe, 'step');
}
