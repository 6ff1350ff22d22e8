// A call gives what it would give on one thread, wherever it waits.
const fc = require('fast-check');
const rpc = require('worker-webpack-plugin/rpc');
const { compare, createStore, WAYS } = require('../cases/rpc-as-called/random-calls');

const { broadcast, pool, registerClass, shutDown, spawn, transfer, withOptions } = rpc;
const SEEDED = { seed: 20261230, numRuns: Number(process.env.TEST_RUNS ?? 400) };
const tick = () => new Promise((resolve) => setImmediate(resolve));
const nameOf = (call) => call.catch(({ name }) => name);

test('a random program gives what direct calls on copied values give', async () => {
  const slowFactory = () => tick().then(createStore);
  const startWith =
    ({ restart, startOnCall, ...both }) =>
    (kind) =>
      kind === 'pool'
        ? pool(slowFactory, { size: 1, ...both })
        : spawn(slowFactory, { restart, startOnCall, ...both });
  const run = fc.record({
    program: fc.array(fc.nat(1000), { minLength: 5, maxLength: 40 }),
    way: fc.constantFrom(...WAYS),
    isWarm: fc.boolean(),
    options: fc.record({
      setup: fc.constantFrom(undefined, (worker) => worker.echo().then(tick)),
      onCall: fc.constantFrom(undefined, () => {}),
      restart: fc.boolean(),
      startOnCall: fc.boolean(),
    }),
  });
  await fc.assert(
    fc.asyncProperty(run, async (given) => {
      const { actual, expected } = await compare(given, startWith(given.options), rpc);
      expect(actual).toEqual(expected);
    }),
    SEEDED,
  );
});

describe('a call that waits', () => {
  const echo = { echo: (value) => value };
  const cold = (factory = () => echo) => pool(factory, { size: 1 });

  test('moves what is transferred at once, for every worker of a broadcast too', async () => {
    const [one, other] = [new Uint8Array([7]), new Uint8Array([8])];
    const calls = [
      cold().echo(transfer({ one }, [one.buffer])),
      broadcast(pool(() => echo, { size: 2 })).echo(transfer(other, [other.buffer])),
    ];
    expect([one.length, other.length]).toEqual([0, 0]);
    const [single, each] = await Promise.all(calls);
    expect([single.one[0], ...each.map(([n]) => n)]).toEqual([7, 8, 8]);
  });

  test('keeps errors, registered classes and methods as they were', async () => {
    class Money {
      #cents;
      constructor(cents) {
        this.#cents = cents;
      }
      add = (cents) => (this.#cents += cents);
    }
    registerClass('Money', Money, {
      toData: (money) => ({ cents: money.add(0) }),
      fromData: ({ cents }) => new Money(cents),
    });
    const api = cold(() => ({
      read: async ({ money, error, url, counter }) => [
        money.add(0),
        error.code,
        url.search,
        await counter.bump(),
      ],
    }));
    const counter = {
      n: 0,
      bump() {
        return ++this.n;
      },
    };
    const value = { money: new Money(1), error: new Error(), url: new URL('a:b'), counter };
    const calls = [1, 2, 3].map((n) => {
      if (n !== 3) [value.error.code, value.url.search] = [value.money.add(1), `?${n}`];
      return api.read(value);
    });
    expect([await Promise.all(calls), counter.n]).toEqual([
      [
        [2, 2, '?1', 1],
        [3, 3, '?2', 2],
        [3, 3, '?2', 3],
      ],
      3,
    ]);
  });

  test('is rejected at once if it cannot be sent, and moves nothing', async () => {
    const buffer = new ArrayBuffer(1);
    const never = cold(() => new Promise(() => {}));
    const name = await nameOf(never.echo(transfer({ buffer, map: new WeakMap() }, [buffer])));
    expect([name, buffer.byteLength]).toEqual(['DataCloneError', 1]);
  });

  test('behind latest runs after shutDown, and not after an abort', async () => {
    const saved = [];
    let onStart;
    const started = new Promise((resolve) => (onStart = resolve));
    const factory = () => ({
      save(n) {
        if (n === 4) onStart();
        return tick().then(() => saved.push(n));
      },
    });
    const [ending, aborting] = [spawn(factory), spawn(factory)];
    const controller = new AbortController();
    await Promise.all([ending.save(0), aborting.save(0)]);
    saved.length = 0;

    const first = withOptions(ending, { latest: true });
    const calls = [1, 2].map((n) => nameOf(first.save(n)));
    const done = shutDown(ending);
    calls.push(nameOf(first.save(3)));
    await done;
    const second = withOptions(aborting, { latest: true, signal: controller.signal });
    calls.push(...[4, 5].map((n) => nameOf(second.save(n))));
    await started;
    controller.abort();
    await shutDown(aborting);
    expect([await Promise.all(calls), saved]).toEqual([
      ['AbortError', 2, 'WorkerTerminatedError', 'AbortError', 'AbortError'],
      [1, 2, 4],
    ]);
  });

  test("for its worker's start never runs once it is aborted or overtaken", async () => {
    const ran = [];
    const api = spawn(() => tick().then(() => ({ run: (name) => ran.push(name) })));
    const controller = new AbortController();
    const typing = withOptions(api, { latest: true });
    const calls = [withOptions(api, { signal: controller.signal }).run('a'), typing.run('b')];
    controller.abort();
    await Promise.all([...calls, typing.run('c')].map(nameOf));
    expect(ran).toEqual(['c']);
  });

  test("for its worker's start still hears its signal abort", async () => {
    const listen = (signal) => new Promise((resolve) => (signal.onabort = () => resolve('heard')));
    const controller = new AbortController();
    const heard = spawn(() => tick().then(() => ({ listen }))).listen(controller.signal);
    controller.abort();
    expect(await heard).toBe('heard');
  });
});

describe('the limits of a call hold for a stream', () => {
  const never = () => new Promise(() => {});
  const api = spawn(() => ({
    async *items() {
      yield await never();
    },
    inResult: () => ({ body: new ReadableStream({ pull: never }) }),
    upload: () => new WritableStream({ write: never }),
  }));
  const USES = {
    'that is awaited first': async (limited) => (await limited.items()).next(),
    'in a result': async (limited) => (await limited.inResult()).body.getReader().read(),
    'that is written': async (limited) => (await limited.upload()).getWriter().write(1),
  };

  test.each(Object.keys(USES))('%s', async (name) => {
    const controller = new AbortController();
    const uses = [{ timeout: 5 }, { timeout: null, signal: controller.signal }].map((limits) =>
      nameOf(USES[name](withOptions(api, limits))),
    );
    await uses[0];
    controller.abort();
    expect(await Promise.all(uses)).toEqual(['TimeoutError', 'AbortError']);
  });
});
