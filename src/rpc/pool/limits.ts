import type { PoolOptions } from '../types';

export type Limits = Required<Pick<PoolOptions, 'size' | 'minSize' | 'maxQueue' | 'idleTimeout'>>;

/** A pool's options, checked and with their defaults. */
export function readLimits(
  options: PoolOptions,
  cores = globalThis.navigator?.hardwareConcurrency ?? 2,
): Limits {
  const {
    minSize = 0,
    size = Math.max(1, cores - 1, minSize),
    maxQueue = 100_000,
    idleTimeout = Infinity,
  } = options;
  if (!Number.isInteger(minSize) || minSize < 0 || minSize > Math.max(size, 0)) {
    throw new RangeError(
      `A pool's minSize must be a whole number from 0 to its size, not ${minSize}`,
    );
  }
  if (!Number.isInteger(size) || size < 1)
    throw new RangeError(`A pool's size must be a whole number from 1, not ${size}`);
  if (!(maxQueue >= 0 && idleTimeout >= 0))
    throw new RangeError("A pool's maxQueue and idleTimeout must be 0 or more");
  if ('shared' in options && options.shared)
    throw new TypeError('A pool cannot be shared. Use spawn for a SharedWorker');
  return { size, minSize, maxQueue, idleTimeout };
}
