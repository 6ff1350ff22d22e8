import { Worker as Thread } from 'worker_threads';
import { spawn, terminate } from 'worker-webpack-plugin/rpc';
import work from 'worker-webpack-plugin/webworkify';
import ByWorkerLoader from 'worker-loader!./doubler';
import url from 'worker!./doubler';
import { ask, next } from './ask';
import Counter from './counter?sharedworker';
import Doubler from './doubler?worker&inline';
import { inPlace, many } from './remotes';

const start = () => new Worker('./tasks.js?q=1', { type: 'module', name: 'named' });
const pause = () => new Promise((resolve) => setTimeout(resolve, 20));

test.each([
  () => new Worker('./doubler.js', { type: 'module' }),
  () => new Worker('./doubler'),
  () => new Worker(new URL('./doubler.js', import.meta.url)),
  () => new Worker(url),
  () => new Worker(require('worker-webpack-plugin/loader!./doubler')),
  () => new Doubler(),
  () => new ByWorkerLoader(),
])('form %#', async (form) => expect(await ask(form(), 21)).toBe(42));

test('webworkify', async () => expect(await ask(work(require('./negate')), 1)).toBe(-1));

test('worker_threads', async () => {
  const thread = new Thread('./thread.js', { type: 'module', workerData: 3 });
  thread.postMessage(2);
  expect(await new Promise((resolve) => thread.on('message', resolve))).toBe(6);
});

test('the set-up file of the project has run', () => expect(globalThis.isSetUp).toBe(true));

test('each worker has its own scope and modules, those of packages too', async () => {
  await ask(start(), ['scope']);
  expect(await ask(start(), ['scope'])).toStrictEqual([
    1,
    'undefined',
    'undefined',
    true,
    'named',
    '?q=1',
  ]);
  const usesPackage = () => ask(new Worker('./uses-package.js'), 0);
  expect([await usesPackage(), await usesPackage()]).toEqual([1, 1]);
  expect(globalThis.onmessage ?? null).toBe(null);
});

test('messages are copies', async () => {
  const value = {
    at: new Date(1),
    map: new Map([[1, new Set([/a/g])]]),
    bytes: new Uint16Array([1, 2]).subarray(1),
  };
  value.self = value;
  const echoed = await ask(start(), ['echo', value]);
  expect(echoed).toStrictEqual(value);
  expect(echoed.map).not.toBe(value.map);
  expect(() => start().postMessage(() => {})).toThrow(
    expect.objectContaining({ name: 'DataCloneError' }),
  );
});

test('buffers and ports are transferred', async () => {
  const worker = start();
  const buffer = new ArrayBuffer(4);
  expect([(await ask(worker, ['echo', buffer], [buffer])).byteLength, buffer.byteLength]).toEqual([
    4, 0,
  ]);
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(['port'], [port2]);
  expect(await ask(port1, 1)).toBe(2);
});

test('nested workers, lazy imports and top-level await', async () => {
  expect([await ask(start(), ['nested', 2]), await ask(start(), ['lazy', 3])]).toEqual([4, 6]);
  expect(await ask(new Worker('./awaits.js', { type: 'module' }), 2)).toBe(15);
});

test('a SharedWorker is one for each name', async () => {
  const connections = async (worker) => (await next(worker.port)).data;
  expect(await connections(new Counter())).toBe(1);
  expect(await connections(new SharedWorker('./counter.js'))).toBe(2);
  expect(await connections(new Counter({ name: 'other' }))).toBe(1);
});

test('terminate and close end a worker', async () => {
  const [ticking, closing] = [start(), start()];
  await ask(ticking, ['tickForEver']);
  ticking.terminate();
  expect(await ask(closing, ['close'])).toBe('last');
  ticking.onmessage = closing.onmessage = jest.fn();
  closing.postMessage(['echo']);
  await pause();
  expect(closing.onmessage).not.toHaveBeenCalled();
});

test('a worker that is left running does not keep Jest alive', async () => {
  expect(await ask(start(), ['tickForEver'])).toBe(undefined);
});

test('errors are events', async () => {
  const worker = start();
  worker.postMessage(['throw']);
  expect(await next(worker, 'error')).toMatchObject({
    message: expect.stringContaining('thrown in a worker'),
    filename: expect.stringMatching(/tasks\.js$/),
    lineno: 28,
  });
  expect((await next(new Worker('./absent.js'), 'error')).message).toMatch(
    /absent\.js is not a file of the project/,
  );
});

test('fake timers run the timers of workers, and do not hold up messages', async () => {
  jest.useFakeTimers();
  const worker = start();
  worker.postMessage(['wait', 1e6]);
  expect(await ask(worker, ['echo', 1])).toBe(1);
  jest.runAllTimers();
  expect((await next(worker)).data).toBe('waited');
  jest.useRealTimers();
});

test('service workers and worklets are refused', () => {
  expect(() => navigator.serviceWorker.register('./doubler.js', { type: 'module' })).toThrow(
    /service worker cannot/,
  );
  expect(() => CSS.paintWorklet.addModule('./doubler.js')).toThrow(/worklet cannot/);
});

test('spawn and pool', async () => {
  const [first, second] = [inPlace(), inPlace()];
  await first.count();
  expect([await second.count(), await second.lookUp('two')]).toStrictEqual([[1, 'undefined'], 4]);
  await expect(first.fail()).rejects.toMatchObject({
    name: 'TypeError',
    stack: expect.stringContaining('remotes.js:14'),
  });
  await terminate(first);
  await expect(first.count()).rejects.toMatchObject({ name: 'WorkerTerminatedError' });

  await inPlace({ shared: true }).count();
  expect(await inPlace({ shared: true }).count()).toEqual([2, 'undefined']);
  expect(await Promise.all([1, 2, 3].map((n) => many().double(n)))).toEqual([2, 4, 6]);
});

test('the options for an app in production', async () => {
  const heard = [];
  const error = await new Promise((onError) => {
    const onWorker = (worker) => worker.addEventListener('message', ({ data }) => heard.push(data));
    const api = spawn(
      (given) => ({
        crash() {
          postMessage(Buffer.isBuffer(given.get('bytes')));
          setTimeout(() => given.missing());
        },
      }),
      { args: [new Map([['bytes', Buffer.from('a')]])], onError, onWorker, startTimeout: 10_000 },
    );
    api.crash();
  });
  expect([error.name, error.cause.name, heard]).toEqual(['WorkerCrashError', 'TypeError', [true]]);
});

test('a factory that could not move is an error, as in a build', () => {
  const captured = Math.random();
  expect(() => spawn(() => () => captured)).toThrow(/workers\.test\.js:\d+: .*captured/);
});
