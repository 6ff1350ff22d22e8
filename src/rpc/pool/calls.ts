// A call on a pool, from the queue to its answer.
import { nameOf } from '../wire/errors';
import type { Path } from '../wire/protocol';
import { controls, type Watch } from '../wire/registry';
import { streamable } from '../wire/remote';
import { isObject, isPlain } from '../wire/values';
import type { Member } from './member';
import type { Scheduler } from './scheduler';

/** Runs a call on `member`, or else on the first worker that is free. */
export function enqueue(
  pool: Scheduler,
  member: Member | undefined,
  path: Path,
  args: unknown[],
  watch?: Watch,
): Promise<unknown> {
  let runningOn: Member | undefined;
  let isStreaming = false;
  const finish = () => {
    const finished = runningOn;
    runningOn = undefined;
    if (finished) pool.rest(finished);
  };

  const call = new Promise((resolve, reject) => {
    checkRoom(pool, path);
    let onStart: ((value?: unknown) => void) | undefined;
    const run = (chosen: Member) => {
      runningOn = chosen;
      onStart?.();
      chosen.link.invoke(path, args).then(
        (result) => {
          resolve(result);
          if (!isStreaming) finish();
        },
        (error) => {
          reject(error);
          finish();
        },
      );
    };
    const queue = member?.ownTasks ?? pool.queue;
    const entry = queue.add({ run, reject }, watch?.priority);
    if (watch) {
      watch.started = new Promise((started) => (onStart = started));
      watch.cancel = (error) => {
        reject(error);
        queue.remove(entry);
        // Nothing else can interrupt running code. A fresh worker takes its place.
        if (runningOn) void runningOn.link.stop();
        else pool.schedule();
      };
    }
    pool.wake();
  });

  // A stream is one call, and keeps its worker until it ends.
  return streamable(call, async function* () {
    isStreaming = true;
    try {
      return yield* (await call) as AsyncIterable<unknown>;
    } finally {
      finish();
    }
  });
}

function checkRoom(pool: Scheduler, path: Path): void {
  if (pool.refusal) throw pool.refusal;
  const { maxQueue, size } = pool.limits;
  // Calls that only wait for a worker to start do not count.
  if (pool.queue.size >= maxQueue && pool.queue.size >= maxQueue + size - pool.count('busy')) {
    throw new RangeError(
      `${nameOf(path)} was refused: ${maxQueue} calls are waiting already. Raise maxQueue, or await some`,
    );
  }
}

export function enqueueOnAll(
  pool: Scheduler,
  path: Path,
  args: unknown[],
  watch: Watch = {},
): Promise<unknown> {
  if (pool.refusal) return Promise.reject(pool.refusal);
  pool.growTo(pool.limits.size);
  const watches: Watch[] = [...pool.members].map(() => ({ priority: watch.priority }));
  const calls = [...pool.members].map((member, index) =>
    enqueue(pool, member, path, args, watches[index]),
  );
  watch.started = Promise.all(watches.map(({ started }) => started));
  watch.cancel = (error) => watches.forEach((each) => each.cancel?.(error));
  return Promise.all(calls);
}

/**
 * The worker that the first reference among the arguments has come from. Only there is it the
 * original.
 */
export function homeOf({ members }: Scheduler, args: unknown[]): Member | undefined {
  let lenders: Map<object | undefined, Member> | undefined;
  for (const member of members) {
    const { held, lent } = member.link.connection;
    if (held.size > 0) (lenders ??= new Map()).set(lent, member);
  }
  if (!lenders) return undefined;

  const values = new Set<object>([args]);
  for (const value of values) {
    const home = lenders.get(controls.get(value)?.home?.[0]);
    if (home) return home;
    if (isPlain(value))
      for (const inner of Object.values(value)) if (isObject(inner)) values.add(inner);
  }
  return undefined;
}
