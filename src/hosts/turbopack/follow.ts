// Runs in the page under `next dev`. It gives runtime/follow-threads.ts, which knows webpack's hot
// updates, the same view of Turbopack's.
import followThreads from '../../runtime/follow-threads';

interface TurbopackHot {
  accept(): void;
  dispose(listener: () => void): void;
}

const statusHandlers: ((status: string) => void)[] = [];

/** A worker that starts another has no hot updates. */
function toWebpacks(turbopackHot?: TurbopackHot) {
  const hot = {
    active: true,
    accept: () => turbopackHot?.accept(),
    addStatusHandler: (handler: (status: string) => void) => void statusHandlers.push(handler),
  };
  turbopackHot?.dispose(() => {
    hot.active = false;
    for (const handler of statusHandlers) handler('idle');
  });
  return hot;
}

/** The modules whose top levels are running. */
const evaluating: ReturnType<typeof toWebpacks>[] = [];
const follow = followThreads({ i: [] }, evaluating);

export const threadsOf = (turbopackHot: TurbopackHot) => (name: string) =>
  follow(name, toWebpacks(turbopackHot));

export function enter(turbopackHot: TurbopackHot): void {
  evaluating.push(toWebpacks(turbopackHot));
  // A module that throws or awaits does not leave in time.
  queueMicrotask(() => (evaluating.length = 0));
}

export const leave = (): void => void evaluating.pop();
