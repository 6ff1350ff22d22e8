import { openSingleWorker } from './threads/single-worker';
import type { Bundled } from './threads/thread';
import { COMMON_OPTIONS, openRemote } from './threads/workers';
import type { OptionsFor, Remote, SpawnOptions } from './types';

/** By the time that this runs, a `Bundled` has taken the place of the factory. */
export function spawn<Result, Args extends unknown[] = []>(
  factory: (...args: Args) => Result,
  ...[options]: OptionsFor<Args, SpawnOptions<Awaited<Result>>>
): Remote<Awaited<Result>> {
  const bundled = factory as unknown as Bundled;
  return openRemote(
    openSingleWorker,
    bundled,
    [...COMMON_OPTIONS, 'shared'],
    options as never,
  ) as never;
}
