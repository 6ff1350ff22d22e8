import { enqueue, enqueueOnAll, homeOf } from './pool/calls';
import { readLimits } from './pool/limits';
import { Scheduler } from './pool/scheduler';
import { openLink } from './threads/link';
import { openThreads, type Bundled, type Open } from './threads/thread';
import type { OptionsFor, PoolOptions, Remote } from './types';
import { createRemote } from './wire/remote';

const openPool: Open = (factory, options) => {
  const limits = readLimits(options, factory.cores);
  const scheduler = new Scheduler(limits, (onEnd) => openLink(factory, options, onEnd));
  return {
    invoke: (path, args, watch) => enqueue(scheduler, homeOf(scheduler, args), path, args, watch),
    invokeAll: (path, args, watch) => enqueueOnAll(scheduler, path, args, watch),
    stop: () => scheduler.stop(),
    threads: scheduler,
  };
};

/** By the time that this runs, a `Bundled` has taken the place of the factory. */
export function pool<Result, Args extends unknown[] = []>(
  factory: (...args: Args) => Result,
  ...options: OptionsFor<Args, PoolOptions<Awaited<Result>>>
): Remote<Awaited<Result>> {
  return createRemote(
    openThreads(openPool, factory as unknown as Bundled, options[0] ?? {}),
  ) as Remote<Awaited<Result>>;
}
