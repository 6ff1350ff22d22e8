// A model-based test of the pool.
const fc = require('fast-check');
const {
  broadcast,
  pool,
  release,
  shutDown,
  status,
  terminate,
  withOptions,
} = require('worker-webpack-plugin/rpc');
const { Queue } = require('../../dist/rpc/pool/queue');
const { createWorld } = require('../support/pool-world');

const SEEDED = { seed: 20261223, numRuns: Number(process.env.TEST_RUNS ?? 300) };

beforeEach(() => {
  jest.useFakeTimers();
  // Workers join pools that have had broadcasts, and a test may keep `setup` waiting.
  jest.spyOn(console, 'warn').mockImplementation(() => {});
});
afterEach(() => jest.useRealTimers());

async function collect(stream) {
  const items = [];
  for await (const item of stream) items.push(item);
  return items;
}

async function withReference(api, use) {
  const reference = await api.open();
  try {
    await use(reference);
  } finally {
    release(reference);
  }
}

/** `api` has the step's limits. */
const WORK = {
  call: async ({ api, n }) => expect(await api.job(n)).toBe(n),
  latest: async ({ latest, n }) => expect(await latest.job(n)).toBe(n),
  interrupt: async ({ interrupting, n }) => expect(await interrupting.job(n)).toBe(n),
  broadcast: async ({ api, n }) =>
    expect(new Set(await broadcast(api).job(n))).toEqual(new Set([n])),
  stream: async ({ api }) => expect(await collect(api.stream())).toEqual([1, 2]),
  'latest stream': async ({ latest }) => expect(await collect(latest.stream())).toEqual([1, 2]),
  'web stream': async ({ api }) => expect(await collect(await api.webStream())).toEqual([1, 2]),
  async 'call inside a stream'({ api }) {
    for await (const item of api.stream()) expect(await api.echo(item)).toBe(item);
  },
  'callback that calls its pool': async ({ api, n }) =>
    expect(await api.callBack(() => api.echo(n))).toBe(n),
  // The reader of these two walks away between two steps.
  async 'aborted stream'({ api, controller }) {
    await withOptions(api, { signal: controller.signal }).stream()[Symbol.asyncIterator]().next();
    controller.abort();
  },
  async 'released stream'({ api }) {
    const stream = api.stream();
    await stream[Symbol.asyncIterator]().next();
    release(stream);
  },
  'reference that goes home': ({ api }) =>
    withReference(api, async (reference) => expect(await api.areMine(reference)).toBe(true)),
  'call of a reference': ({ api, limits }) =>
    withReference(api, async (reference) =>
      expect(await withOptions(reference, limits).readLater()).toBeGreaterThan(0),
    ),
  'two references': ({ api }) =>
    withReference(api, (first) =>
      withReference(api, async (second) => expect(await api.areMine(first, second)).toBe(true)),
    ),
  'stuck reference': ({ api }) =>
    withReference(api, (reference) =>
      withOptions(reference, { timeout: 50 })
        .spin()
        .then(
          () => expect('an answer').toBe('a timeout'),
          (error) => expect(error.name).toMatch(/^(Timeout|Worker\w+)Error$/),
        ),
    ),
};

const limits = fc.record({
  timeout: fc.constantFrom(undefined, undefined, 50),
  priority: fc.integer({ min: -1, max: 1 }),
  isAbortable: fc.boolean(),
});
const work = fc.record({ kind: fc.constantFrom('call', 'call', ...Object.keys(WORK)), limits });
const event = fc.record({
  kind: fc.constantFrom('finish', 'finish', 'finish', 'abort', 'crash', 'wait', 'toggle failing'),
  pick: fc.nat(5),
});
const ENDINGS = ['terminate', 'shut down', 'shut down in time'];
const ending = fc.record({ kind: fc.constantFrom(...ENDINGS) });
const step = fc.oneof(
  { weight: 14, arbitrary: work },
  { weight: 14, arbitrary: event },
  { weight: 1, arbitrary: ending },
);
const options = fc.record({
  size: fc.integer({ min: 1, max: 3 }),
  minSize: fc.nat(1),
  idleTimeout: fc.constantFrom(Infinity, 20),
  maxQueue: fc.constantFrom(100, 100, 2),
  setup: fc.constantFrom(undefined, (worker) => worker.setUp()),
});

/** For each way in which a call may fail, whether the run has given a cause for that. */
function causesIn(steps, { maxQueue }) {
  const has = (...kinds) => steps.some(({ kind }) => kinds.includes(kind));
  const hasTimeout = steps.some(({ limits }) => limits?.timeout);
  const isAborting = has('abort', 'aborted stream', 'interrupt');
  const isReplacing = isAborting || hasTimeout || has('stuck reference');
  return {
    WorkerCrashError: has('crash'),
    WorkerStartError: has('crash', 'toggle failing'),
    WorkerTerminatedError: has(...ENDINGS, 'crash') || isReplacing,
    AbortError: isAborting || has('latest', 'latest stream'),
    TimeoutError: hasTimeout,
    RangeError: maxQueue < steps.length,
    DataCloneError: has('two references'),
  };
}

const take = (list, pick) => list.splice(pick % (list.length || 1), 1)[0];

/** Plays the steps, and gives how each piece of work has ended. */
async function play(given, steps) {
  const world = createWorld();
  const timed = [];
  const api = pool(world.bundled, { ...given, onError() {}, onCall: (call) => timed.push(call) });
  const interrupting = withOptions(api, { latest: 'interrupt' });
  const latest = withOptions(api, { latest: true });
  const controllers = [];
  const outcomes = [];
  function follow(promise) {
    const outcome = { state: 'open' };
    outcomes.push(outcome);
    promise.then(
      () => Object.assign(outcome, { state: 'answered' }),
      (error) => Object.assign(outcome, { state: 'failed', error }),
    );
  }

  const EVENTS = {
    finish: (pick) => take(world.gates, pick)?.(),
    abort: (pick) => take(controllers, pick)?.abort(),
    crash: (pick) => take([...world.threads], pick)?.crash(),
    wait: () => jest.advanceTimersByTimeAsync(30),
    'toggle failing': (pick) => (world.failsToStart = pick > 3),
    terminate: () => follow(terminate(api)),
    'shut down': () => follow(shutDown(api)),
    'shut down in time': () => follow(shutDown(api, { timeout: 40 })),
  };

  for (const [n, { kind, pick, limits: { isAbortable, ...rest } = {} }] of steps.entries()) {
    if (WORK[kind]) {
      const controller = new AbortController();
      const limits = { ...rest, signal: isAbortable ? controller.signal : undefined };
      controllers.push(controller);
      follow(
        WORK[kind]({ api: withOptions(api, limits), latest, interrupting, limits, controller, n }),
      );
    } else {
      await EVENTS[kind](pick);
    }
    if (n % 3 > 0) await jest.advanceTimersByTimeAsync(0);
    expect(world.threads.size).toBeLessThanOrEqual(given.size);
  }

  // A blocked worker is given some seconds, so time must pass until nothing is left to wait for.
  do {
    world.gates.splice(0).forEach((open) => open());
    await jest.advanceTimersByTimeAsync(5);
    if (world.gates.length === 0) await jest.advanceTimersToNextTimerAsync();
  } while (world.gates.length > 0 || jest.getTimerCount() > 0);

  expect(status(api)).toEqual({ workers: world.threads.size, running: 0, queued: 0 });
  expect(world.overlaps).toBe(0);
  if (given.setup) expect(world.jobsWithoutSetup).toBe(0);
  const jobs = steps.filter(({ kind }) => /^(call|latest|interrupt|broadcast)$/.test(kind));
  expect(timed.filter(({ method }) => method === 'job')).toHaveLength(jobs.length);
  const isEnded = steps.some(({ kind }) => ENDINGS.includes(kind));
  if (isEnded) expect(world.threads.size).toBe(0);
  else if (given.idleTimeout < Infinity)
    expect(world.threads.size).toBeLessThanOrEqual(given.minSize);
  // A worker that cannot start is not tried in a loop.
  expect(world.started).toBeLessThanOrEqual((steps.length + 1) * given.size * 2);
  await terminate(api);
  return outcomes;
}

test('every call settles, and no worker is left busy, whatever happens meanwhile', async () => {
  const tally = { answered: 0, failed: 0 };
  await fc.assert(
    fc.asyncProperty(options, fc.array(step, { maxLength: 30 }), async (given, steps) => {
      const outcomes = await play(given, steps);
      const causes = causesIn(steps, given);
      const isWrong = ({ state, error }) => state !== 'answered' && !causes[error?.name];
      expect(outcomes.filter(isWrong)).toEqual([]);
      for (const { state } of outcomes) tally[state]++;
    }),
    SEEDED,
  );
  // A pool that rejected every call would settle them all.
  expect(tally.answered).toBeGreaterThan(tally.failed);
});

test('minSize is kept through idleness and crashes, and shutting down disposes of each worker', async () => {
  const world = createWorld();
  const api = pool(world.bundled, { size: 3, minSize: 2, idleTimeout: 10, onError() {} });
  expect(status(api).workers).toBe(2);
  (await broadcast(api).open()).forEach(release);
  await jest.advanceTimersByTimeAsync(2000);
  expect(status(api).workers).toBe(2);
  [...world.threads][0].crash();
  expect([status(api).workers, world.started]).toEqual([2, 4]);
  await Promise.all([shutDown(api), jest.advanceTimersByTimeAsync(5)]);
  // One has retired, and the one that has crashed could not dispose of anything.
  expect([world.threads.size, world.disposed]).toEqual([0, 3]);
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

describe('a pool of one worker, with a reference', () => {
  let world, api, reference;
  const pass = (ms = 0) => jest.advanceTimersByTimeAsync(ms);
  const finishJobs = () => pass().then(() => world.gates.splice(0).forEach((open) => open()));
  const nameOf = (call) => call.catch(({ name }) => name);
  beforeEach(async () => {
    world = createWorld();
    api = pool(world.bundled, { size: 1 });
    reference = await api.open();
  });

  test("counts the reference's call, and lets it wait for a task", async () => {
    const reading = reference.readLater();
    expect(status(api).running).toBe(1);
    expect(await api.areMine(reference)).toBe(true);
    await finishJobs();
    expect(await reading).toBe(1);
  });

  test("replaces the worker when the reference's call has timed out and blocks it", async () => {
    const stuck = nameOf(withOptions(reference, { timeout: 50 }).spin());
    const next = api.open();
    await pass(5000);
    expect([await stuck, await (await next).read()]).toEqual(['TimeoutError', 2]);
    await expect(reference.read()).rejects.toThrow(/a cancelled call has blocked it/);
    await expect(api.areMine(reference)).rejects.toThrow(/a worker that has ended/);
  });

  test('keeps the reference when its call has timed out and only waits', async () => {
    const slow = nameOf(withOptions(reference, { timeout: 50 }).readLater());
    await pass(100);
    const next = api.open();
    await pass(5000);
    const ids = [await reference.read(), await (await next).read()];
    expect([await slow, ids]).toEqual(['TimeoutError', [1, 2]]);
    release(reference);
    await pass();
    expect([status(api).workers, world.disposed]).toEqual([1, 1]);
  });

  test('spares the reference and its call when another call is aborted', async () => {
    const controller = new AbortController();
    const aborted = nameOf(withOptions(api, { signal: controller.signal }).job());
    const reading = reference.readLater();
    await pass();
    controller.abort();
    await pass(10_000);
    world.gates[1]();
    expect([await aborted, await reading, await reference.read()]).toEqual(['AbortError', 1, 1]);
    release(reference);
    await pass();
    expect(world.threads.size).toBe(0);
  });

  test('rejects a call with the reference once its worker has crashed, waiting or not', async () => {
    const calls = [api.job(), api.areMine(reference)].map(nameOf);
    [...world.threads][0].crash();
    expect(await Promise.all([...calls, nameOf(api.areMine(reference))])).toEqual([
      'WorkerCrashError',
      'WorkerTerminatedError',
      'WorkerTerminatedError',
    ]);
  });

  test.each([
    ["a reference's call times out", () => nameOf(withOptions(reference, { timeout: 50 }).read())],
    ['a stream is released', (stream) => release(stream)],
  ])('spares a task that computes for long, when behind it %s', async (_name, cancel) => {
    const stream = await api.stream();
    const computing = api.compute();
    await pass();
    cancel(stream);
    await pass(10_000);
    await finishJobs();
    expect([await computing, await reference.read()]).toEqual(['computed', 1]);
  });

  test('ends a released stream, and then shuts down', async () => {
    const iterator = api.stream()[Symbol.asyncIterator]();
    await Promise.all([iterator.next(), finishJobs()]);
    release(iterator);
    await Promise.all([shutDown(api), pass(5)]);
    expect([world.openStreams, world.disposed]).toEqual([0, 1]);
  });

  test('with latest, runs one call at a time and keeps its worker', async () => {
    const typing = withOptions(api, { latest: true });
    const answers = Promise.all([1, 2, 3].map((n) => nameOf(typing.job(n))));
    await finishJobs().then(finishJobs);
    expect([await answers, world.started]).toEqual([['AbortError', 'AbortError', 3], 1]);
  });
});

describe('a worker that waits for the page', () => {
  const start = async (size) => {
    const api = pool(
      () => ({
        *count() {
          yield* [1, 2, 3];
        },
        echo: (value) => value,
        callBack: (callback) => callback(),
        sum: async (numbers) => (await collect(numbers)).reduce((a, b) => a + b),
      }),
      { size },
    );
    await broadcast(api).echo();
    return api;
  };
  const finish = async (promise) => (await Promise.all([promise, jest.runAllTimersAsync()]))[0];
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  test.each([1, 2])('takes the calls of loops over streams, in a pool of %i', async (size) => {
    const api = await start(size);
    async function loop() {
      const items = [];
      for await (const n of api.count())
        items.push(await api.echo(n), await broadcast(api).echo(n));
      return items.flat().length;
    }
    expect(await finish(Promise.all([loop(), loop(), loop()]))).toEqual(
      Array(3).fill(3 + 3 * size),
    );
  });

  test('takes the calls of callbacks, at any depth and in their order', async () => {
    const api = await start(1);
    const nest = (depth) => (depth ? api.callBack(() => nest(depth - 1)) : api.echo('deep'));
    expect(await finish(Promise.all([nest(3), nest(1), api.sum(api.count())]))).toEqual([
      'deep',
      'deep',
      6,
    ]);
  });

  test("takes them even if a later call awaits an earlier one's callback", async () => {
    let loading;
    const factory = () => ({ job: (load) => (loading ??= load()), parse: () => 'parsed' });
    const api = pool(factory, { size: 1 });
    const jobs = [1, 2, 3].map(() => api.job(() => api.parse()));
    expect(await finish(Promise.all(jobs))).toEqual(Array(3).fill('parsed'));
  });

  test('keeps to a stream that is read promptly', async () => {
    const api = await start(1);
    const order = [];
    async function read() {
      let other;
      for await (const n of api.count()) {
        other ??= api.echo('other').then((text) => order.push(text));
        order.push(await pause(60).then(() => n));
      }
      await other;
    }
    await finish(read());
    expect(order).toEqual([1, 2, 3, 'other']);
  });

  test('takes no call for a callback that it does not await', async () => {
    const order = [];
    const factory = () => ({
      async job(name, onProgress) {
        onProgress();
        order.push(name, await pause(5000).then(() => `end of ${name}`));
      },
      note: (name) => order.push(name),
    });
    const api = pool(factory, { size: 1 });
    await finish(Promise.all([api.job('a', () => pause(9000)), api.note('b')]));
    expect(order).toEqual(['a', 'end of a', 'b']);
  });
});

describe('a broadcast', () => {
  const nameOf = (call) => call.catch(({ name }) => name);

  test('waits for the replacement of a worker whose call has timed out', async () => {
    const api = pool(createWorld().bundled, { size: 1 });
    const calls = [withOptions(api, { timeout: 50 }).spin(), broadcast(api).echo(1), api.echo(2)];
    const outcomes = Promise.all(calls.map(nameOf));
    await jest.runAllTimersAsync();
    expect(await outcomes).toEqual(['TimeoutError', [1], 2]);
  });

  test('keeps the timeout of one part after another has failed', async () => {
    const world = createWorld();
    const api = pool(world.bundled, { size: 2, onError() {} });
    const failed = nameOf(withOptions(broadcast(api), { timeout: 50 }).spin());
    await jest.advanceTimersByTimeAsync(10);
    [...world.threads][0].crash();
    await jest.advanceTimersByTimeAsync(100);
    expect([await failed, status(api).running]).toEqual(['WorkerCrashError', 0]);
  });
});

test('a worker that idleTimeout retires is disposed of before the next one starts', async () => {
  const log = [];
  const factory = () => {
    log.push('start');
    const close = () => new Promise((resolve) => setTimeout(resolve, 50));
    return { ping() {}, [Symbol.asyncDispose]: () => close().then(() => log.push('closed')) };
  };
  const api = pool(factory, { size: 1, idleTimeout: 10 });
  await api.ping();
  await jest.advanceTimersByTimeAsync(20);
  await Promise.all([api.ping(), jest.advanceTimersByTimeAsync(45)]);
  expect(log).toEqual(['start', 'closed', 'start']);
  await terminate(api);
});

test('references of two workers are refused together', async () => {
  const api = pool(createWorld().bundled, { size: 2 });
  const references = await broadcast(api).open();
  await expect(api.areMine(...references)).rejects.toThrow(/a reference into another worker/);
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
