// Remotes on the same thread, where they use the same connection as to a worker.
const { AsyncLocalStorage } = require('node:async_hooks');
const { getEventListeners } = require('node:events');
const {
  broadcast,
  byReference,
  pool,
  spawn,
  terminate,
  transfer,
  withOptions,
} = require('worker-webpack-plugin/rpc');

const nameOf = (call) => call.catch(({ name }) => name);
const tick = () => new Promise((resolve) => setImmediate(resolve));
afterEach(() => jest.restoreAllMocks());

test('every worker of a pool gets args as they were at the call', async () => {
  const bytes = new Uint8Array([7]);
  const settings = {
    rate: 1,
    bytes: transfer(bytes, [bytes.buffer]),
    readNow() {
      return this.rate;
    },
  };
  const api = pool(
    (given) => ({ read: async () => [given.rate, given.bytes[0], await given.readNow()] }),
    { size: 2, args: [settings] },
  );
  settings.rate = 2;
  expect(await broadcast(api).read()).toEqual(Array(2).fill([1, 7, 2]));
  expect(bytes.length).toBe(0);
});

test('a reference passes between two spawns', async () => {
  const factory = () => ({
    open: () => byReference({ size: () => 3 }),
    sizeOf: (doc) => doc.size(),
  });
  expect(await spawn(factory).sizeOf(await spawn(factory).open())).toBe(3);
});

test('a reference in a Map goes to its own worker of a pool', async () => {
  const api = pool(
    () => {
      const own = byReference({});
      return { open: () => new Set([own]), isOwn: (byName) => byName.get('a') === own };
    },
    { size: 3 },
  );
  const references = (await broadcast(api).open()).flatMap((set) => [...set]).reverse();
  for (const reference of references)
    expect(await api.isOwn(new Map([['a', reference]]))).toBe(true);
});

test('a Map that holds a function keeps its order, its identity and its cycles', async () => {
  const map = new Map([
    ['first', 1],
    [() => 'key', new Set([() => 'item'])],
  ]);
  map.set('self', map);
  const [received, again] = await spawn(() => ({ echo: (value) => value })).echo([map, map]);
  const [, [key, [item]]] = received;
  expect([
    received === again,
    received.get('self') === received,
    await key(),
    await item(),
  ]).toEqual([true, true, 'key', 'item']);
});

test('a signal has one listener for all workers, and none once they have ended', async () => {
  const { signal } = new AbortController();
  const factory = () => ({
    take() {},
    async *count() {
      yield 1;
    },
  });
  const remotes = Array.from({ length: 12 }, () => spawn(factory));
  for (const api of remotes) {
    await api.take(signal);
    await withOptions(api, { signal }).count()[Symbol.asyncIterator]().next();
  }
  expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  await Promise.all(remotes.map(terminate));
  await tick();
  expect(getEventListeners(signal, 'abort')).toHaveLength(0);
});

test('a callback runs in the async context of its own call', async () => {
  const store = new AsyncLocalStorage();
  const api = pool(() => ({ callBack: (callback) => callback() }), { size: 1 });
  const request = (id) => store.run(id, () => api.callBack(() => store.getStore()));
  expect(await Promise.all([1, 2, 3].map(request))).toEqual([1, 2, 3]);
});

test('a method that no remote can reach is named', async () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation();
  await spawn(() => ({ bind() {}, net: { socket: { bind() {}, name: 'data' } } })).bind();
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/cannot reach net\.socket\.bind\(\)/)]]);
});

test('onError gets a failed start, and onWorker is not called', async () => {
  const [onError, onWorker] = [jest.fn(), jest.fn()];
  const error = await spawn(() => new Promise(() => {}), { startTimeout: 1, onError, onWorker })
    .ping()
    .catch((thrown) => thrown);
  expect([error.name, onError.mock.calls, onWorker.mock.calls]).toEqual([
    'WorkerStartError',
    [[error]],
    [],
  ]);
});

describe.each([spawn, pool])('latest, with %p', (start) => {
  let log, gates, api;
  const openGates = async () => {
    await tick();
    while (gates.length > 0) await Promise.resolve(gates.shift()()).then(tick);
  };
  beforeEach(async () => {
    [log, gates] = [[], []];
    const wait = () => new Promise((open) => gates.push(open));
    api = start(() => ({
      ready() {},
      search: (text) => (log.push(text), wait().then(() => text)),
      async *hits(text) {
        try {
          for (const n of [1, 2]) yield wait().then(() => text + n);
        } finally {
          log.push(`end of ${text}`);
        }
      },
    }));
    await api.ready();
  });

  test('rejects the earlier calls at once, and skips those that wait', async () => {
    const typing = withOptions(api, { latest: true });
    const [first, second, last] = ['a', 'ab', 'abc'].map((text) => nameOf(typing.search(text)));
    expect([await first, await second, log]).toEqual(['AbortError', 'AbortError', ['a']]);
    await openGates();
    expect([await last, log]).toEqual(['abc', ['a', 'abc']]);
  });

  test('ends an earlier stream before the next call runs', async () => {
    const typing = withOptions(api, { latest: true });
    const reading = nameOf(typing.hits('a')[Symbol.asyncIterator]().next());
    await tick();
    const last = typing.search('ab');
    expect([await reading, log]).toEqual(['AbortError', []]);
    await openGates();
    expect([await last, log]).toEqual(['ab', ['end of a', 'ab']]);
  });

  test('still times out a call that was overtaken, so that the next can run', async () => {
    const typing = withOptions(api, { latest: true, timeout: 5 });
    const names = await Promise.all(['a', 'ab'].map((text) => nameOf(typing.search(text))));
    expect([names, log]).toEqual([
      ['AbortError', 'TimeoutError'],
      ['a', 'ab'],
    ]);
  });
});
