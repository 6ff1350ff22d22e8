import type { Factory } from './threads/host';
import { openLink } from './threads/link';
import { createRemote } from './wire/remote';
import type { OptionsFor, Remote, SpawnOptions } from './types';

/** Runs `factory` on another thread, and returns at once a remote of its result. */
export function spawn<Result, Args extends unknown[] = []>(
  factory: (...args: Args) => Result,
  ...options: OptionsFor<Args, SpawnOptions>
): Remote<Awaited<Result>> {
  const { invoke, stop } = openLink(factory as Factory, (options[0] ?? {}) as SpawnOptions);
  return createRemote({ invoke, stop: () => stop() }) as Remote<Awaited<Result>>;
}
