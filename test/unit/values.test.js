// Values go through the real connection, on the same thread, where they are encoded exactly as for
// a worker.
const { inspect } = require('node:util');
const fc = require('fast-check');
const { byReference, pool, spawn } = require('worker-webpack-plugin/rpc');

const SEEDED = { seed: 20261221, numRuns: 300 };
const api = spawn(() => ({ echo: (value) => value, fail: (value) => Promise.reject(value) }));

// Clones come from outside Jest's realm, so they are compared as text.
const show = (value) => inspect(value, { depth: null, sorted: true, maxArrayLength: null });

const data = fc.anything({
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withTypedArray: true,
  withSparseArray: true,
});
const key = fc.oneof(fc.string(), fc.constantFrom('__proto__', 'constructor', 'then', 'length'));

test('data arrives as structured clone would deliver it, even beside a function', () =>
  fc.assert(
    fc.asyncProperty(data, async (value) => {
      const [alone] = await api.echo([value]);
      const [beside] = await api.echo([value, () => {}]);
      expect([show(alone), show(beside)]).toEqual(Array(2).fill(show(structuredClone(value))));
    }),
    SEEDED,
  ));

test('a function can be called from any depth, and the sent value is not changed', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.option(key), { maxLength: 40, size: 'max' }),
      fc.integer(),
      async (path, n) => {
        const sent = path.reduceRight(
          (inner, step) => (step === null ? [inner] : Object.fromEntries([[step, inner]])),
          (m) => m + 1,
        );
        const before = show(sent);
        const [received] = await api.echo([sent]);
        expect(await path.reduce((outer, step) => outer[step ?? 0], received)(n)).toBe(n + 1);
        expect(show(sent)).toBe(before);
      },
    ),
    SEEDED,
  ));

test('cycles and shared parts keep their shape', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(fc.nat(7), { maxLength: 3 }), { minLength: 8, maxLength: 8 }),
      async (edges) => {
        const callback = () => {};
        const nodes = edges.map(() => ({ callback }));
        nodes.forEach((node, index) => (node.next = edges[index].map((to) => nodes[to])));
        const received = await api.echo(nodes);
        expect(received.map(({ next }) => [...next].map((node) => received.indexOf(node)))).toEqual(
          edges,
        );
        expect(new Set(received.map((node) => node.callback)).size).toBe(1);
      },
    ),
    SEEDED,
  ));

const NODES = 40;
const graph = fc.array(
  fc.record({
    edges: fc.array(fc.nat(NODES - 1), { maxLength: 2 }),
    padding: fc.constantFrom(0, 0, 50),
    hasMethod: fc.nat(7).map((n) => n === 0),
  }),
  { minLength: NODES, maxLength: NODES },
);

test('a method is found wherever it is in a graph of small and large parts', () =>
  fc.assert(
    fc.asyncProperty(graph, async (plan) => {
      const nodes = plan.map(({ padding }, id) => ({ id, padding: Array(padding).fill(0) }));
      function ownId() {
        return this.id;
      }
      plan.forEach(({ edges, hasMethod }, id) =>
        Object.assign(nodes[id], { next: edges.map((to) => nodes[to]) }, hasMethod && { ownId }),
      );
      const reached = new Set([await api.echo(nodes[0])]);
      for (const { id, next, ownId } of reached) {
        expect([...next].map((node) => node.id)).toEqual(plan[id].edges);
        expect(await ownId?.()).toBe(plan[id].hasMethod ? id : undefined);
        for (const node of next) reached.add(node);
      }
      expect(new Set([...reached].map(({ id }) => id)).size).toBe(reached.size);
    }),
    SEEDED,
  ));

test('a part that many paths lead to is not searched once for each', async () => {
  let reads = 0;
  let value = {
    get counted() {
      return ++reads;
    },
  };
  for (let level = 0; level < 20; level++) value = [value, value];
  await api.echo(value);
  expect(reads).toBeLessThan(100);
});

test('what an object only inherits is not sent', async () => {
  const sent = Object.create(Object.assign(Object.create(null), { inherited() {} }));
  expect(Object.keys(await api.echo(Object.assign(sent, { own: 1 })))).toEqual(['own']);
});

test('errors keep their class, name, stack, cause and fields', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(Error, RangeError, SyntaxError, TypeError),
      fc.string(),
      fc.string(),
      data,
      async (Class, name, message, detail) => {
        const sent = Object.assign(new (class extends Class {})(message), { name, detail });
        sent.cause = sent;
        const error = await api.fail(sent).catch((thrown) => thrown);
        expect(Object.getPrototypeOf(error)).toBe(Class.prototype);
        expect([
          error.name,
          error.message,
          error.stack.slice(0, sent.stack.length),
          show(error.detail),
        ]).toEqual([name, message, sent.stack, show(structuredClone(detail))]);
        expect(error.cause).toBe(error);
      },
    ),
    SEEDED,
  ));

test('a URL, its parameters and headers cross as themselves', async () => {
  const sent = [
    new URL('https://a.test/?b=1'),
    new URLSearchParams('c=1&c=2'),
    new Headers({ d: 1 }),
  ];
  const [url, parameters, headers] = await api.echo(sent);
  expect([url.searchParams.get('b'), parameters.getAll('c'), headers.get('d')]).toEqual([
    '1',
    ['1', '2'],
    '1',
  ]);
});

test('an object of the platform is cloned whole, or refused', async () => {
  expect(await (await api.echo(new Blob(['text']))).text()).toBe('text');
  for (const value of [new Response(), new FormData(), new AbortController(), new TextDecoder()]) {
    await expect(api.echo({ value })).rejects.toMatchObject({ name: 'DataCloneError' });
  }
});

test('an instance crosses with the functions in its fields, and lost getters are told of once', async () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation();
  class Cart {
    items = [1];
    add = (item) => this.items.push(item);
    get size() {
      return this.items.length;
    }
  }
  const cart = new Cart();
  const [{ items, add }] = await api.echo([cart, new Cart()]);
  expect([items[0], await add(2), cart.size]).toEqual([1, 2, 2]);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/Cart .* getters: size\./)]]);
  warn.mockRestore();
});

test("an error class that is named like a global does not become the global's", async () => {
  class DOMException extends Error {}
  class TypeError extends RangeError {}
  const [first, second] = await api.echo([new DOMException('a'), new TypeError('b')]);
  expect([first.code, second instanceof RangeError]).toEqual([undefined, true]);
});

test.each([{}, { cannotBeSent: new WeakMap() }])(
  'errors that share a field read it a few times in all, beside %p',
  async (more) => {
    const get = jest.fn(() => 'row');
    const source = Object.defineProperty({}, 'name', { get, enumerable: true });
    const create = () => Object.assign(new Error(), { detail: { source }, ...more });
    const errors = await api.echo(Array.from({ length: 100 }, create));
    expect([Object.keys(errors[99]), errors[99].detail.source.name]).toEqual([['detail'], 'row']);
    expect(get.mock.calls.length).toBeLessThan(10);
  },
);

test('a value without an end is refused, whether or not its call waits', async () => {
  const branches = Array.from('abcdefgh', (key) => [
    key,
    { get: () => endless(), enumerable: true },
  ]);
  const endless = () => Object.defineProperties({}, Object.fromEntries(branches));
  class Wrapping extends Error {
    get inner() {
      return new Wrapping();
    }
  }
  for (const remote of [api, pool(() => ({}))]) {
    await expect(remote.echo(endless())).rejects.toThrow(/a new object each time/);
    await expect(remote.echo(new Wrapping())).rejects.toThrow(/a new object each time/);
  }
});

test('the methods of instances, references and classes can be called, whatever their names', async () => {
  class Counter {
    #n = 0;
    static describe = () => 'counts';
    caller() {
      return ++this.#n;
    }
    *upTo(end) {
      while (this.#n < end) yield ++this.#n;
    }
  }
  const remote = spawn(() => ({ Counter, own: new Counter(), kept: byReference(new Counter()) }));
  const results = [await remote.own.caller(), await remote.kept.caller()];
  for await (const n of remote.own.upTo(3)) results.push(n);
  expect([results, await remote.Counter.describe()]).toEqual([[1, 1, 2, 3], 'counts']);
});
