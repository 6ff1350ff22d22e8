// Ends the workers behind a remote gently. A page that only uses `spawn` has none of this.
import { registry } from '../registry';
import { sleep } from '../timers';
import { countRunning } from '../wire/work';
import { dispose } from './dispose';
import type { Link } from './link';
import type { Workers } from './workers';

const shutDowns = new WeakMap<Workers, Promise<void>>();

export function shutDownWorkers(workers: Workers): Promise<void> {
  workers.refuseCalls();
  if (!shutDowns.has(workers))
    shutDowns.set(workers, workers.shutDown?.() ?? drainAndStop(workers));
  return shutDowns.get(workers)!;
}

const isBusy = (link: Link) => !link.isReady || countRunning(link.connection.work.all) > 0;

const hasWork = (workers: Workers) =>
  Boolean(workers.queue?.count()) || workers.links().some(isBusy);

async function drainAndStop(workers: Workers): Promise<void> {
  do {
    while (hasWork(workers)) await new Promise<void>((resolve) => (workers.onChange = resolve));
    // A stream that a call has just returned needs a moment to begin.
    await (registry.nextTask?.() ?? sleep(0));
  } while (hasWork(workers));

  const disposals = workers.links().map(dispose);
  // One worker that fails to dispose must not cut the others short.
  await Promise.allSettled(disposals);
  await workers.stop();
  await Promise.all(disposals);
}
