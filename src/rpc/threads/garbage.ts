// A page keeps what it has lent, with all that a callback closes over, until the worker has
// collected its own end. A worker that allocates little never collects, so this makes it do so.
import { startBackgroundTimer, type Timer } from '../timers';

/** V8 collects once the memory of buffers has grown by this much, even if none is ever touched. */
const BALLAST_BYTES = 2 ** 27;

/** Fewer loans than this are left to the engine. */
const MIN_LOANS = 16;

const MIN_DELAY_MS = 500;

/** Collecting a large heap is slow, so the next waits this many times as long as the last took. */
const REST_FACTOR = 30;

/** An engine that has not collected after this long has paid no heed to the ballast. */
const MAX_DELAY_MS = 30_000;

/** Gives the function to call for each new loan. */
export function collectLoans(): (() => void) | undefined {
  if (!globalThis.FinalizationRegistry) return undefined;
  let loans = 0;
  let delay = MIN_DELAY_MS;
  let timer: Timer;

  const stopwatch = new FinalizationRegistry<number>((startedAt) => {
    const rest = REST_FACTOR * (Date.now() - startedAt);
    delay = Math.min(Math.max(rest, MIN_DELAY_MS), MAX_DELAY_MS);
  });

  function collect(): void {
    timer = undefined;
    loans = 0;
    try {
      stopwatch.register({}, Date.now());
      // Chromium may put the collection off until the next buffer, so there are two. A minifier
      // would drop one that is given to nobody.
      for (let n = 0; n < 2; n++) stopwatch.unregister(new ArrayBuffer(BALLAST_BYTES));
    } catch {
      // An engine that is short of memory collects by itself.
    }
  }

  return () => {
    if (++loans >= MIN_LOANS) timer ??= startBackgroundTimer(collect, delay);
  };
}
