// A model-based test of the pool. Its threads are the real worker side on a channel that the test
// can cut.
const fc = require('fast-check');
const {
  broadcast,
  byReference,
  pool,
  release,
  shutDown,
  status,
  terminate,
  withOptions,
} = require('worker-webpack-plugin/rpc');
const { Queue } = require('../../dist/rpc/pool/queue');
const { sameThread } = require('../../dist/rpc/threads/same-thread');

const SEEDED = { seed: 20261223, numRuns: 300 };

/** For each way in which a call may fail, whether the run has given a cause for that. */
const causesIn = (steps, { maxQueue }) => {
  const has = (...kinds) => steps.some(({ kind }) => kinds.includes(kind));
  const isCancelling = has('abort', 'half a stream') || steps.some(({ limits }) => limits?.timeout);
  return {
    WorkerCrashError: has('crash'),
    WorkerStartError: has('crash', 'toggle failing'),
    WorkerTerminatedError: has('terminate', 'shut down') || isCancelling,
    AbortError: has('abort', 'half a stream'),
    TimeoutError: steps.some(({ limits }) => limits?.timeout),
    RangeError: maxQueue < steps.length,
  };
};

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** What the plugin would put in the place of a factory, and what the test knows of its threads. */
function createWorld() {
  const world = {
    threads: new Set(),
    gates: [],
    overlaps: 0,
    disposed: 0,
    failsToStart: false,
    started: 0,
  };
  const wait = () => new Promise((open) => world.gates.push(open));
  const factory = (id) => () => {
    if (world.failsToStart) throw new Error('no start');
    let running = 0;
    return {
      async job(value) {
        if (running++ > 0) world.overlaps++;
        await wait();
        running--;
        return value;
      },
      async *stream() {
        for (const item of [1, 2]) yield await wait().then(() => item);
      },
      open: () => byReference({ id, read: () => id }),
      isMine: (reference) => reference.id === id,
      [Symbol.asyncDispose]: () => void world.disposed++,
    };
  };
  world.bundled = {
    start() {
      const thread = sameThread(factory(++world.started));
      world.threads.add(thread);
      thread.terminate = () => {
        world.threads.delete(thread);
        thread.onmessage = thread.postMessage = () => {};
      };
      return thread;
    },
  };
  return world;
}

const limits = fc.record({
  timeout: fc.constantFrom(undefined, 50),
  priority: fc.integer({ min: -1, max: 1 }),
  isAbortable: fc.boolean(),
});
const step = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.record({
      kind: fc.constantFrom('call', 'call', 'stream', 'half a stream', 'broadcast', 'reference'),
      limits,
    }),
  },
  {
    weight: 8,
    arbitrary: fc.record({
      kind: fc.constantFrom('finish', 'finish', 'abort', 'crash', 'wait', 'toggle failing'),
      pick: fc.nat(5),
    }),
  },
  { weight: 1, arbitrary: fc.record({ kind: fc.constantFrom('terminate', 'shut down') }) },
);
const options = fc.record({
  size: fc.integer({ min: 1, max: 3 }),
  minSize: fc.nat(1),
  idleTimeout: fc.constantFrom(Infinity, 20),
  maxQueue: fc.constantFrom(100, 2),
});

const WORK = {
  call: async (api, n) => expect(await api.job(n)).toBe(n),
  broadcast: async (api, n) => expect(new Set(await broadcast(api).job(n))).toEqual(new Set([n])),
  async stream(api) {
    const items = [];
    for await (const item of api.stream()) items.push(item);
    expect(items).toEqual([1, 2]);
  },
  // Its reader walks away between two steps, and only the abort can free the worker.
  'half a stream': async (api, _n, controller) => {
    await withOptions(api, { signal: controller.signal }).stream()[Symbol.asyncIterator]().next();
    controller.abort();
  },
  async reference(api) {
    const reference = await api.open();
    // It rejects if its worker is gone. Until then, calls that carry it go home.
    const [id, isHome] = [await reference.read(), await api.isMine(reference)];
    expect([id > 0, isHome || (await reference.read())]).toEqual([true, true]);
    release(reference);
  },
};

test('every call settles, and no worker is left busy, whatever happens meanwhile', async () => {
  const tally = { answered: 0, failed: 0 };
  await fc.assert(
    fc.asyncProperty(options, fc.array(step, { maxLength: 30 }), async (given, steps) => {
      const world = createWorld();
      const api = pool(world.bundled, given);
      const [controllers, outcomes] = [[], []];
      let isEnded = false;
      const follow = (promise) => {
        const outcome = { state: 'open' };
        outcomes.push(outcome);
        promise.then(
          () => {
            outcome.state = 'done';
            tally.answered++;
          },
          (error) => {
            outcome.state = causesIn(steps, given)[error.name] ? 'done' : error;
            tally.failed++;
          },
        );
      };
      const take = (list, pick) => list.splice(pick % (list.length || 1), 1)[0];

      for (const [
        n,
        { kind, pick, limits: { isAbortable, ...callOptions } = {} },
      ] of steps.entries()) {
        if (WORK[kind]) {
          const controller = new AbortController();
          controllers.push(controller);
          follow(
            WORK[kind](
              withOptions(api, {
                ...callOptions,
                signal: isAbortable ? controller.signal : undefined,
              }),
              n,
              controller,
            ),
          );
        }
        if (kind === 'finish') take(world.gates, pick)?.();
        if (kind === 'abort') take(controllers, pick)?.abort();
        if (kind === 'crash') take([...world.threads], pick)?.onerror({ message: 'boom' });
        if (kind === 'toggle failing') world.failsToStart = pick > 3;
        if (kind === 'terminate') follow(terminate(api));
        if (kind === 'shut down') follow(shutDown(api));
        isEnded ||= kind === 'terminate' || kind === 'shut down';
        if (kind === 'wait' || n % 3 > 0)
          await jest.advanceTimersByTimeAsync(kind === 'wait' ? 30 : 0);
        expect(world.threads.size).toBeLessThanOrEqual(given.size);
      }

      do {
        world.gates.splice(0).forEach((open) => open());
        await jest.advanceTimersByTimeAsync(5);
      } while (world.gates.length > 0);
      expect(outcomes.filter(({ state }) => state !== 'done')).toEqual([]);
      expect(status(api)).toEqual({ workers: world.threads.size, running: 0, queued: 0 });
      expect(world.overlaps).toBe(0);
      if (isEnded) expect(world.threads.size).toBe(0);
      // A worker that cannot start is not tried in a loop.
      expect(world.started).toBeLessThanOrEqual((steps.length + 1) * given.size * 2);
      await terminate(api);
    }),
    SEEDED,
  );
  // A pool that rejected every call would settle them all.
  expect(tally.answered).toBeGreaterThan(tally.failed);
});

test('minSize is kept through idleness and crashes, and shutting down disposes of each worker', async () => {
  const world = createWorld();
  const api = pool(world.bundled, { size: 3, minSize: 2, idleTimeout: 10 });
  expect(status(api).workers).toBe(2);
  (await broadcast(api).open()).forEach(release);
  await jest.advanceTimersByTimeAsync(2000);
  expect(status(api).workers).toBe(2);
  [...world.threads][0].onerror({ message: 'boom' });
  expect([status(api).workers, world.started]).toEqual([2, 4]);
  await Promise.all([shutDown(api), jest.advanceTimersByTimeAsync(5)]);
  expect([world.threads.size, world.disposed]).toEqual([0, 2]);
});

test('a reference keeps its worker through idleTimeout, until it is released', async () => {
  const api = pool(createWorld().bundled, { size: 1, idleTimeout: 10 });
  const reference = await api.open();
  await jest.advanceTimersByTimeAsync(2000);
  expect(await reference.read()).toBe(1);
  release(reference);
  await jest.advanceTimersByTimeAsync(2000);
  expect(status(api).workers).toBe(0);
});

test('the queue gives higher priorities first, keeps the order of equals, and forgets what is removed', () =>
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.integer({ min: -2, max: 2 }), fc.boolean())), (items) => {
      const queue = new Queue();
      const entries = items.map(([priority], index) => queue.add(index, priority));
      items.forEach(([, isRemoved], index) => isRemoved && queue.remove(entries[index]));
      const kept = [...items.keys()]
        .filter((index) => !items[index][1])
        .sort((a, b) => items[b][0] - items[a][0]);
      expect(Array.from({ length: queue.size }, () => queue.take())).toEqual(kept);
    }),
    SEEDED,
  ));
