// The helpers that look into and end the workers behind a remote.
import type { Control } from '../calls/call';
import { controls } from '../registry';
import { shutDownWorkers } from '../threads/shut-down';
import type { Workers } from '../threads/workers';
import { readTimeout, startTimer, stopTimer } from '../timers';
import type { Status } from '../types';
import { countRunning } from '../wire/work';

const refuse = (helper: string) =>
  new TypeError(`${helper}() takes what spawn() or pool() returned`);

export function controlOf(remote: object, helper: string): Control {
  const control = controls.get(remote);
  if (!control) throw refuse(helper);
  return control;
}

function workersOf(remote: object, helper: string): Workers {
  const { workers } = controlOf(remote, helper);
  if (!workers) throw refuse(helper);
  return workers;
}

/** Stops the workers. Pending and later calls reject with a `WorkerTerminatedError`. */
export async function terminate(remote: object): Promise<void> {
  await controlOf(remote, 'terminate').stop();
}

/**
 * Refuses new calls, lets the accepted ones finish, awaits the disposal of the factory's result,
 * and then stops. After `timeout` milliseconds, what is left is terminated.
 */
export async function shutDown(
  remote: object,
  options?: { timeout?: number | null },
): Promise<void> {
  const workers = workersOf(remote, 'shutDown');
  const timer = startTimer(() => void workers.stop(), readTimeout(options?.timeout));
  try {
    await shutDownWorkers(workers);
  } finally {
    stopTimer(timer);
  }
}

export function status(remote: object): Status {
  const workers = workersOf(remote, 'status');
  const links = workers.links();
  const counts = { workers: links.length, running: 0, queued: workers.countWaiting() };
  for (const { isReady, connection } of links) {
    counts[isReady ? 'running' : 'queued'] += countRunning(connection.work.all);
  }
  return counts;
}
