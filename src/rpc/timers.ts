export type Timer = ReturnType<typeof setTimeout> | undefined;

/** A longer delay overflows, and the timer would fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** A delay that is absent or too long for a timer means never. */
export const startTimer = (callback: () => void, delay = Infinity): Timer =>
  delay > LONGEST_DELAY ? undefined : setTimeout(callback, delay);

/** The same for a timer that does not keep Node running. */
export function startBackgroundTimer(callback: () => void, delay?: number): Timer {
  const timer = startTimer(callback, delay);
  timer?.unref?.();
  return timer;
}

export function stopTimer(timer: Timer): undefined {
  if (timer !== undefined) clearTimeout(timer);
}

export const sleep = (delay: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, delay));

export function readTimeout(given?: number | null): number {
  const timeout = given ?? Infinity;
  if (timeout >= 0) return timeout;
  throw new RangeError(`A timeout must be 0 or more milliseconds, not ${timeout}`);
}
