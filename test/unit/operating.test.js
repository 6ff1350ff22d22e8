// What keeps workers healthy, and shows what they do.
const rpc = require('worker-webpack-plugin/rpc');
const { createWorld } = require('../support/pool-world');

const { broadcast, byReference, pool, shutDown, spawn, status, transfer, withOptions } = rpc;
const { WorkerCrashError, WorkerStartError, WorkerTerminatedError } = rpc;
const failureOf = (call) =>
  call.then(
    () => expect('an answer').toBe('an error'),
    (error) => error,
  );
const pass = (ms = 0) => jest.advanceTimersByTimeAsync(ms);
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const crash = (world) => [...world.threads][0].crash();

let world, warn;
beforeEach(() => {
  jest.useFakeTimers({ doNotFake: ['setImmediate'] });
  world = createWorld();
  warn = jest
    .spyOn(console, 'warn')
    .mockImplementation(() => {})
    .mockClear();
});
afterEach(() => jest.useRealTimers());

test.each([
  ['spawn', spawn],
  ['pool', pool],
])('status of %s counts a call that waits behind latest', async (_name, start) => {
  const api = start(() => ({ slow: () => sleep(100) }));
  const stop = new AbortController();
  const latest = withOptions(api, { latest: true });
  const call = (remote) => void remote.slow().catch(() => {});
  const counts = () => [status(api).running, status(api).queued];

  call(latest);
  await pass(10);
  call(latest);
  call(latest);
  expect(counts()).toEqual([1, 1]);
  await pass(100);
  expect(counts()).toEqual([1, 0]);

  call(withOptions(latest, { signal: stop.signal }));
  expect(counts()).toEqual([1, 1]);
  stop.abort();
  expect(counts()).toEqual([1, 0]);
  await pass(100);
  expect(counts()).toEqual([0, 0]);
});

describe.each([
  ['spawn', spawn],
  ['pool', pool],
])('setup of %s', (_name, start) => {
  test('comes before the calls that were made earlier, whose time has not begun', async () => {
    const log = [];
    const setup = (worker) => sleep(100).then(() => worker.add('setup'));
    const api = start(() => ({ add: (word) => log.push(word) }), { setup });
    const call = withOptions(api, { timeout: 50 }).add('call');
    await pass(60);
    expect(status(api)).toEqual({ workers: 1, running: 0, queued: 1 });
    await pass(60);
    expect([await call, log]).toEqual([2, ['setup', 'call']]);
  });

  test('fails the start if it throws', async () => {
    const api = start(() => ({}), { name: 'sums', setup: (worker) => worker.missing() });
    const error = await failureOf(api.add());
    expect(error).toBeInstanceOf(WorkerStartError);
    expect(error).toMatchObject({
      didLoad: true,
      message: expect.stringMatching(/"sums".*missing/),
    });
  });

  test('that waits for itself is told of, and startTimeout ends it', async () => {
    const api = start(() => ({ add() {} }), {
      name: _name,
      setup: () => api.add(),
      startTimeout: 6000,
    });
    const failure = failureOf(api.add());
    await pass(6000);
    expect((await failure).name).toBe('WorkerStartError');
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/still waiting for its `setup`/)]]);
  });
});

test('only a worker that has missed the arguments of a broadcast is told of, once', async () => {
  async function replaceAfter(options, use) {
    const api = pool(world.bundled, { size: 1, onError() {}, ...options });
    await use(broadcast(api));
    for (const n of [1, 2]) {
      [...world.threads].at(-1).crash();
      await api.echo(n);
    }
  }
  await replaceAfter({}, (all) => all.echo());
  await replaceAfter({ setup() {} }, (all) => all.echo(1));
  expect(warn).not.toHaveBeenCalled();
  await replaceAfter({}, (all) => all.echo(1));
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/echo\(\).*`setup`/)]]);
});

describe('restart', () => {
  test('rejects the open calls, and has the next one start a worker', async () => {
    const setup = jest.fn();
    const api = spawn(world.bundled, { restart: true, setup, name: 'sums' });
    const open = failureOf(api.job());
    await pass();
    crash(world);
    expect(await open).toBeInstanceOf(WorkerCrashError);
    expect((await open).message).toBe('The worker "sums" crashed: boom');
    expect([world.started, await api.echo(1), world.started]).toEqual([1, 1, 2]);
    expect([setup.mock.calls.length, world.gates.length]).toEqual([2, 1]);
  });

  test('pauses for a worker that keeps failing, even if each failure makes a call', async () => {
    world.failsToStart = true;
    const api = spawn(world.bundled, { restart: true, onError: () => api.echo().catch(() => {}) });
    await pass(1000);
    world.failsToStart = false;
    expect([world.started, (await failureOf(api.echo())).name]).toEqual([5, 'WorkerStartError']);
    await pass(10_000);
    expect(await api.echo(1)).toBe(1);
  });

  test('gives each worker the args, and refuses those that only one could have', async () => {
    const seen = [];
    const bytes = new Uint8Array([7]);
    const factory = (given) =>
      seen.push(given[0]) < 2 ? Promise.reject(new Error()) : { n: () => 1 };
    const api = spawn(factory, { restart: true, args: [transfer(bytes, [bytes.buffer])] });
    await failureOf(api.n());
    expect([await api.n(), seen]).toEqual([1, [7, 7]]);
    expect(() => spawn(factory, { restart: true, args: [new ReadableStream()] })).toThrow(
      /in setup/,
    );
  });
});

test('startOnCall starts nothing for shutDown, and keeps args as they were', async () => {
  await shutDown(spawn(world.bundled, { startOnCall: true }));
  const settings = { n: 1 };
  const api = spawn(({ n }) => ({ read: () => n }), { startOnCall: true, args: [settings] });
  settings.n = 2;
  expect([world.started, status(api).workers, await api.read()]).toEqual([0, 0, 1]);
});

test("latest: 'interrupt' ends the running call's worker, and a stream too", async () => {
  const slider = withOptions(pool(world.bundled, { size: 1 }), { latest: 'interrupt' });
  const stuck = failureOf(slider.spin());
  await pass();
  const reading = failureOf(slider.stream()[Symbol.asyncIterator]().next());
  await pass();
  expect(await slider.echo(1)).toBe(1);
  expect([(await stuck).name, (await reading).name]).toEqual(['AbortError', 'AbortError']);
});

test.each([
  ['a call', { stuck: () => new Promise(() => {}) }],
  ['a disposer', { stuck: () => sleep(10), [Symbol.asyncDispose]: () => new Promise(() => {}) }],
])('the timeout of shutDown ends %s that never would', async (_name, result) => {
  const api = spawn(() => result);
  api.stuck().catch(() => {});
  const ending = shutDown(api, { timeout: 100 });
  await pass(100);
  await ending;
  expect(await failureOf(api.stuck())).toBeInstanceOf(WorkerTerminatedError);
});

test('onCall tells waiting from running, as the caller saw each call', async () => {
  const calls = [];
  const factory = () => ({ time: { sleep }, open: () => byReference({ sleep }) });
  const api = pool(factory, { size: 1, onCall: (call) => calls.push(call) });
  const reference = await api.open();
  calls.length = 0;
  const typing = withOptions(api, { latest: true });
  for (const ms of [30, 20]) typing.time.sleep(ms).catch(() => {});
  await pass(50);
  void broadcast(api)
    .time.sleep(5)
    .then(() => reference.sleep(7));
  await pass(12);
  expect(calls).toEqual([
    {
      method: 'time.sleep',
      waitMs: 0,
      runMs: 0,
      error: expect.objectContaining({ name: 'AbortError' }),
    },
    { method: 'time.sleep', waitMs: 30, runMs: 20 },
    { method: 'time.sleep', waitMs: 0, runMs: 5 },
    { method: 'sleep', waitMs: 0, runMs: 7 },
  ]);
});

test.each([
  [{ rows: [{ owner: { avatar: new WeakMap() } }] }, 'rows[0].owner.avatar'],
  [[new Map([['a', { tag: Symbol() }]])], '[0].get(a).tag'],
])('a clone error names the property', async (value, place) => {
  const factory = () => ({ echo() {}, get: () => value });
  for (const call of [
    spawn(factory).echo(1, value),
    pool(factory).echo(value),
    spawn(factory).get(),
  ].map(failureOf)) {
    expect((await call).message).toContain(`another thread, at ${place}: `);
  }
});

test('a spy replaces a method, also behind withOptions, until it is restored', async () => {
  const api = spawn(() => ({ add: (a, b) => a + b, maths: { half: (n) => n / 2 } }));
  const limited = withOptions(api, { timeout: 1000 });
  const spies = [jest.spyOn(api, 'add'), jest.spyOn(api.maths, 'half').mockResolvedValue(0)];
  const answers = () => Promise.all([limited.add(1, 2), api.maths.half(4)]);
  expect([await answers(), spies[0].mock.calls]).toEqual([[3, 0], [[1, 2]]]);
  for (const spy of spies) spy.mockRestore();
  expect([await answers(), jest.isMockFunction(api.add)]).toEqual([[3, 2], false]);
});
