import { openLink } from './threads/link';
import { openThreads, type Bundled } from './threads/thread';
import type { OptionsFor, Remote, SpawnOptions } from './types';
import { createRemote } from './wire/remote';

/** By the time that this runs, a `Bundled` has taken the place of the factory. */
export function spawn<Result, Args extends unknown[] = []>(
  factory: (...args: Args) => Result,
  ...options: OptionsFor<Args, SpawnOptions<Awaited<Result>>>
): Remote<Awaited<Result>> {
  return createRemote(
    openThreads(openLink, factory as unknown as Bundled, options[0] ?? {}),
  ) as Remote<Awaited<Result>>;
}
