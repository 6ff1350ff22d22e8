import { Worker as Thread } from 'node:worker_threads';
import { shutDown, spawn } from 'worker-webpack-plugin/rpc';
import { ask, next } from './ask';
import list from './list.json';
import Sum from './sum.worker';

const SESSION = Math.random();
afterEach(() => jest.restoreAllMocks());
const listen = () => jest.spyOn(console, 'warn').mockImplementation(() => {}).mock.calls;

test("a worker has none of the page's globals or JSON, but what the test has set", async () => {
  globalThis.fetch = () => 'mocked';
  expect(await ask(new Worker('./like-a-browser.js', { type: 'module' }))).toEqual({
    reads: ['ReferenceError', 'ReferenceError', undefined],
    types: ['undefined', 'undefined', 'undefined', 'function'],
    fetched: 'mocked',
    sorted: [1, 2, 3],
  });
  expect(list).toEqual([3, 1, 2]);
});

test('an error event does not have the error', async () => {
  const worker = new Worker('./tasks.js', { type: 'module' });
  worker.postMessage(['throw']);
  expect((await next(worker, 'error')).error).toBe(null);
});

test('a call without a type runs, and says once that a build would leave it', async () => {
  const printed = listen();
  const start = () => new Worker('./doubler.js');
  expect([await ask(start(), 1), await ask(start(), 2)]).toEqual([2, 4]);
  expect(printed).toEqual([[expect.stringMatching(/browser\.test\.js:\d+: .*`type: 'module'`/)]]);
});

test("webpack's own syntax finds packages and mapped names, and its URL can be changed", async () => {
  const printed = listen();
  const url = new URL('@/tasks', import.meta.url);
  url.searchParams.set('q', '2');
  expect((await ask(new Worker(url), ['scope'])).at(-1)).toBe('?q=2');
  const fromPackage = new Worker(new URL('talker/worker.js', import.meta.url));
  expect([await ask(fromPackage), printed]).toEqual(['undefinedundefined', []]);
});

test('a file that workerFiles matches gives a constructor', async () => {
  expect(await ask(new Sum(), 1)).toBe(2);
});

test('shutDown ends under fake timers', async () => {
  jest.useFakeTimers();
  const api = spawn(() => ({ one: () => 1 }));
  expect(await api.one()).toBe(1);
  await shutDown(api);
  jest.useRealTimers();
});

test('workers start inside isolateModulesAsync', () =>
  jest.isolateModulesAsync(async () => {
    const start = () => new Worker('./doubler.js', { type: 'module' });
    expect([await ask(start(), 1), await ask(start(), 2)]).toEqual([2, 4]);
    expect(require('./double').double(3)).toBe(6);
  }));

test.each([
  ['atOnce', 0],
  ['afterWork', 0],
  ['close', 0],
  ['exit', 3],
])('a thread ends by itself: %s', async (workerData, code) => {
  const thread = new Thread('./ends.js', { type: 'module', workerData });
  const heard = [];
  thread.on('message', (message) => heard.push(message)).postMessage('go');
  expect([await new Promise((resolve) => thread.on('exit', resolve)), heard]).toEqual([
    code,
    ['done'],
  ]);
});

test("a channel has Node's methods", async () => {
  const { port1, port2 } = new MessageChannel();
  port2.unref();
  port2.postMessage(1);
  expect(await new Promise((resolve) => port1.once('message', resolve))).toBe(1);
  port1.close();
});

test("a factory's values are compared with the test's", async () => {
  const printed = listen();
  await spawn(() => ({ get: () => SESSION })).get();
  expect(printed).toEqual([[expect.stringMatching(/`SESSION` differs/)]]);
});

test('the same factory with the same name is one SharedWorker', async () => {
  const options = { shared: true, name: 'one' };
  const first = spawn(
    () => ({
      n: 0,
      up() {
        return ++this.n;
      },
    }),
    options,
  );
  const second = spawn(
    () => ({
      n: 0,
      up() {
        return ++this.n;
      },
    }),
    options,
  );
  expect([await first.up(), await second.up()]).toEqual([1, 2]);
});
