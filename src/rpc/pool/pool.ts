import { terminatedError } from '../wire/errors';
import type { Factory } from '../threads/host';
import { openLink, type Bundled, type Link } from '../threads/link';
import type { Invoke, Watch } from '../wire/registry';
import { createRemote, streamable } from '../wire/remote';
import type { OptionsFor, PoolOptions, Remote } from '../types';

interface Task {
  run(member: Member): void;
  reject(error: unknown): void;
}

interface Member {
  link: Link;
  state: 'starting' | 'idle' | 'busy';
  /** Broadcasts, which only this worker can take. */
  ownTasks: Set<Task>;
  idleTimer?: ReturnType<typeof setTimeout>;
}

/** Like `spawn`, on several workers. Each runs one call at a time; the others wait in a queue. */
export function pool<Result, Args extends unknown[] = []>(
  factory: (...args: Args) => Result,
  ...options: OptionsFor<Args, PoolOptions>
): Remote<Awaited<Result>> {
  return createPool(factory as Factory, (options[0] ?? {}) as PoolOptions) as Remote<Awaited<Result>>;
}

function createPool(factory: Factory | Bundled, options: PoolOptions): object {
  const cores = (factory as Bundled).cores ?? globalThis.navigator?.hardwareConcurrency ?? 2;
  const { size = Math.max(1, cores - 1), maxQueue = 100_000, idleTimeout = Infinity } = options;
  if (!Number.isInteger(size) || size < 1)
    throw new RangeError(`A pool's size must be a whole number from 1, not ${size}`);
  if (!(maxQueue >= 0 && idleTimeout >= 0)) throw new RangeError("A pool's maxQueue and idleTimeout must be 0 or more");
  if ('shared' in options && options.shared)
    throw new TypeError('A pool cannot be shared. Use spawn for a SharedWorker');

  const members = new Set<Member>();
  // A set's iterator sees later additions, so taking the oldest and cancelling any task both take constant time.
  const queue = new Set<Task>();
  const oldestFirst = queue.values();
  let cannotGrow = false;
  let stoppedWith: Error | undefined;

  const count = (state: Member['state']) => [...members].filter((member) => member.state === state).length;

  function rejectAll(tasks: Set<Task>, error: Error): void {
    tasks.forEach((task) => task.reject(error));
    tasks.clear();
  }

  function addMember(): void {
    const member: Member = {
      state: 'starting',
      ownTasks: new Set(),
      link: openLink(factory, options, (error) => {
        if (!members.delete(member)) return;
        clearTimeout(member.idleTimer);
        rejectAll(member.ownTasks, error);
        // Trying again for each queued call could take for ever. The workers that did start take over, if any.
        if (member.state === 'starting') cannotGrow = true;
        if (cannotGrow && members.size === 0 && member.state === 'starting') rejectAll(queue, error);
        schedule();
      }),
    };
    members.add(member);
    void member.link.ready.then(() => rest(member));
  }

  function rest(member: Member): void {
    member.state = 'idle';
    schedule();
    if (member.state !== 'idle' || !members.has(member) || idleTimeout > 2 ** 31) return;
    member.idleTimer = setTimeout(() => member.link.stop(), idleTimeout);
    member.idleTimer.unref?.();
  }

  function schedule(): void {
    if (stoppedWith) return;
    for (const member of members) {
      if (member.state !== 'idle' || member.ownTasks.size + queue.size === 0) continue;
      const [ownTask] = member.ownTasks;
      const task = ownTask ?? oldestFirst.next().value!;
      (ownTask ? member.ownTasks : queue).delete(task);
      clearTimeout(member.idleTimer);
      member.state = 'busy';
      task.run(member);
    }
    if (queue.size === 0 || members.size === 0) cannotGrow = false;
    while (!cannotGrow && members.size < size && queue.size > count('starting')) addMember();
  }

  function enqueue(tasks: Set<Task>, method: string, args: unknown[], watch: Watch = {}): Promise<unknown> {
    let runningOn: Member | undefined;
    let isStreaming = false;
    const finish = () => {
      const member = runningOn;
      runningOn = undefined;
      if (member) rest(member);
    };

    const call = new Promise((resolve, reject) => {
      if (stoppedWith) throw stoppedWith;
      if (queue.size >= maxQueue && queue.size >= maxQueue + size - count('busy')) {
        throw new RangeError(
          `${method}() was refused: ${maxQueue} calls are waiting already. Raise maxQueue, or await some`,
        );
      }
      let onStart: (value?: unknown) => void;
      watch.started = new Promise((started) => (onStart = started));
      const task: Task = {
        reject,
        run(member) {
          runningOn = member;
          onStart();
          member.link.invoke(method, args).then(
            (result) => {
              resolve(result);
              if (!isStreaming) finish();
            },
            (error) => {
              reject(error);
              finish();
            },
          );
        },
      };
      watch.cancel = (error) => {
        reject(error);
        tasks.delete(task);
        // Nothing else can interrupt running code. A fresh worker takes its place.
        void runningOn?.link.stop();
      };
      tasks.add(task);
      schedule();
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

  const invokeAll: Invoke = (method, args, watch = {}) => {
    if (stoppedWith) return Promise.reject(stoppedWith);
    while (members.size < size) addMember();
    const watches: Watch[] = [];
    const calls = [...members].map(({ ownTasks }, index) => enqueue(ownTasks, method, args, (watches[index] = {})));
    watch.started = Promise.all(watches.map(({ started }) => started));
    watch.cancel = (error) => watches.forEach((each) => each.cancel?.(error));
    return Promise.all(calls);
  };

  async function stop(): Promise<void> {
    stoppedWith ??= terminatedError();
    rejectAll(queue, stoppedWith);
    await Promise.all([...members].map(({ link }) => link.stop()));
  }

  return createRemote({ invoke: (method, args, watch) => enqueue(queue, method, args, watch), invokeAll, stop });
}
