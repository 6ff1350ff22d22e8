import { SingleWorker } from './threads/single-worker';
import type { Bundled, OpenWorkers } from './threads/thread';
import { COMMON_OPTIONS, openRemote } from './threads/workers';
import type { OptionsFor, Remote, SpawnOptions } from './types';

const openSingleWorker: OpenWorkers = (...given) => new SingleWorker(...given);

/** By the time that this runs, a `Bundled` has taken the place of the factory. */
export function spawn<Result, Args extends unknown[] = []>(
  factory: (...args: Args) => Result,
  ...[options]: OptionsFor<Args, SpawnOptions<Awaited<Result>>>
): Remote<Awaited<Result>> {
  const bundled = factory as unknown as Bundled;
  return openRemote(
    openSingleWorker,
    bundled,
    [...COMMON_OPTIONS, 'shared', 'restart', 'startOnCall'],
    options as never,
  ) as never;
}
