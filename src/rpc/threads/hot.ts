// Only a launcher that is built for hot updates imports this. It follows the remotes of one
// factory.
import { startTimer, stopTimer } from '../timers';
import { HotWorkers, reloadFor, report, type Source } from './hot-workers';
import { shutDownWorkers } from './shut-down';
import type { Bundled } from './thread';
import type { Workers } from './workers';

/** The remotes with the option `hot`, by the name of their factory. */
const hotWorkersOf = new Map<string, Set<HotWorkers>>();

/** How long the workers of a replaced module have to finish their calls. */
const LAST_CALLS_MS = 2000;

/**
 * The module that started these workers has been replaced, and has started others. If some code
 * still calls them, only a reload can give it workers in the right state.
 */
function retire(source: Source, workers: Workers): void {
  if (workers.refusal) return;
  const send = workers.send.bind(workers);
  workers.send = (call) => {
    if (!call.hasWaited) reloadFor(source.name, 'old code has called it');
    send(call);
  };
  const timer = startTimer(() => void workers.stop(), LAST_CALLS_MS);
  void shutDownWorkers(workers)
    .catch(report)
    .then(() => stopTimer(timer));
}

/** Each version of a launcher calls this. */
export function followFactory(source: Source, bundled: Bundled): Bundled {
  const followed = hotWorkersOf.get(source.name) ?? new Set();
  hotWorkersOf.set(source.name, followed);
  for (const workers of followed) {
    if (workers.refusal) followed.delete(workers);
    else workers.update(source, bundled);
  }

  const follow: Bundled['follow'] = (open, settings, args) => {
    if (settings.hot) {
      const workers = new HotWorkers(source, bundled, open, settings, args);
      followed.add(workers);
      return workers;
    }
    const workers = open(bundled, settings, args);
    source.add(
      () => !workers.refusal,
      () => retire(source, workers),
    );
    return workers;
  };
  return { ...bundled, follow };
}
