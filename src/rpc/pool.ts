import { Scheduler } from './pool/scheduler';
import type { Bundled, OpenWorkers } from './threads/thread';
import { COMMON_OPTIONS, openRemote } from './threads/workers';
import type { OptionsFor, PoolOptions, Remote } from './types';

const POOL_OPTIONS = ['size', 'minSize', 'idleTimeout', 'maxQueue'];

const openPool: OpenWorkers = (bundled, settings, args) => new Scheduler(bundled, settings, args);

/** By the time that this runs, a `Bundled` has taken the place of the factory. */
export function pool<Result, Args extends unknown[] = []>(
  factory: (...args: Args) => Result,
  ...[options]: OptionsFor<Args, PoolOptions<Awaited<Result>>>
): Remote<Awaited<Result>> {
  const bundled = factory as unknown as Bundled;
  return openRemote(
    openPool,
    bundled,
    [...COMMON_OPTIONS, ...POOL_OPTIONS],
    options as never,
  ) as never;
}
