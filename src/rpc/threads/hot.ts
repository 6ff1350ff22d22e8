// Only a launcher that is built for hot updates imports this. It follows the remotes of one
// factory.
import { HotWorkers, type Source } from './hot-workers';
import type { Bundled } from './thread';

/** The remotes with the option `hot`, by the name of their factory. */
const hotWorkersOf = new Map<string, Set<HotWorkers>>();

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
    source.add(() => !workers.refusal);
    return workers;
  };
  return { ...bundled, follow };
}
