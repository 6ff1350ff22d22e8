// Functions that cross threads, on the same thread, where they are lent as to a worker.
const { AsyncLocalStorage } = require('node:async_hooks');
const { pool, release, spawn } = require('worker-webpack-plugin/rpc');

const tick = () => new Promise((resolve) => setImmediate(resolve));
afterEach(() => jest.restoreAllMocks());

function createEmitter() {
  const listeners = new Set();
  const own = () => {};
  return {
    on: ({ listener }) => listeners.add(listener).size,
    off: ({ listener }) => listeners.delete(listener),
    list: () => [...listeners],
    getOwn: () => own,
    isOwn: (given) => given === own,
  };
}

describe.each([spawn, pool])('with %p, the same function', (start) => {
  test('arrives as the same function, and goes home as itself', async () => {
    const api = start(createEmitter, start === pool ? { size: 1 } : {});
    const listener = () => this;
    const sizes = await Promise.all([api.on({ listener }), api.on({ listener })]);
    const [[listed], own] = [await api.list(), await api.getOwn()];
    expect([sizes, listed === listener, await api.off({ listener })]).toEqual([[1, 1], true, true]);
    expect([own === (await api.getOwn()), await api.isOwn(own)]).toEqual([true, true]);
  });
});

test('a function that two calls pass at once runs in the context of each', async () => {
  const store = new AsyncLocalStorage();
  const api = spawn(() => ({
    later: (read) => tick().then(() => read()),
    async *stream(read) {
      yield await read();
    },
  }));
  const read = () => store.getStore();
  const firstOf = async (stream) => (await (await stream).next()).value;
  const calls = [1, 2, 3, 4].map((id) =>
    store.run(id, () => (id % 2 ? api.later(read) : firstOf(api.stream(read)))),
  );
  expect(await Promise.all(calls)).toEqual([1, 2, 3, 4]);
});

test('a call that releases its callback leaves it to another that has it too', async () => {
  const use = async (callback, turns) => {
    while (turns--) await tick();
    return callback().finally(() => release(callback));
  };
  const api = spawn(() => ({ use }));
  const callback = () => 'called';
  expect(await Promise.all([api.use(callback, 3), api.use(callback, 1)])).toEqual([
    'called',
    'called',
  ]);
});

describe("a callback's result", () => {
  const api = spawn(() => ({
    scan(onRow) {
      for (const id of [1, 2, 3]) onRow(id);
    },
    all: (get) => Promise.all([1, 2, 3].map((n) => get(n))),
    async readLate(get) {
      const result = get();
      await new Promise((resolve) => setTimeout(resolve, 20));
      return result;
    },
    sort: (items, compare) => items.sort(compare),
    filter: (items, isWanted) => items.filter(isWanted),
  }));

  test('is not copied unless it is read, and so need not be cloneable', async () => {
    const getter = jest.fn();
    const result = Object.defineProperty({ map: new WeakMap() }, 'a', {
      get: getter,
      enumerable: true,
    });
    const onRow = jest.fn(() => result);
    await api.scan(onRow);
    expect([onRow.mock.calls, getter.mock.calls]).toEqual([[[1], [2], [3]], []]);
  });

  test('is copied when the callback returns, if it is awaited', async () => {
    const scratch = { n: 0 };
    const results = await api.all(async (n) => Object.assign(scratch, { n }));
    expect(results.map(({ n }) => n)).toEqual([1, 2, 3]);
  });

  test('can be read later', async () => {
    expect((await api.readLate(() => ({ n: 1 }))).n).toBe(1);
    await expect(api.readLate(() => new WeakMap())).rejects.toThrow(/cannot be sent/);
  });

  test('cannot be used as a number', () =>
    expect(api.sort([2, 1], (a, b) => a - b)).rejects.toThrow(/gives a promise.*Await it/));

  test('is reported once if it is a boolean that is never read', async () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation();
    await Promise.all([api.all(() => true), api.readLate(() => true)]);
    await api.filter([1, 2, 3], (n) => n > 1);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/filter\(\) returned a boolean/)]]);
  });
});
