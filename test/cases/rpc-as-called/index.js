import { broadcast, pool, spawn, terminate, withOptions } from 'worker-webpack-plugin/rpc';
import { Point } from './point';
import { compare, createStore, WAYS } from './random-calls';

const startJobs = () => spawn(() => import('./jobs'));
const slowStore = () => new Promise((resolve) => setTimeout(resolve, 10)).then(createStore);
const startStore = (kind) => (kind === 'pool' ? pool(slowStore, { size: 1 }) : spawn(slowStore));

let seed = 20261230;
const random = () => (seed = (seed * 48271) % 2147483647) % 1000;

const checks = {
  async randomPrograms() {
    const wrong = [];
    for (const way of WAYS) {
      for (const isWarm of [false, true]) {
        const given = { program: Array.from({ length: 80 }, random), way, isWarm };
        const helpers = { broadcast, terminate, withOptions };
        const { actual, expected } = await compare(given, startStore, helpers);
        if (String(actual) !== String(expected)) wrong.push(given);
      }
    }
    return wrong;
  },
  classInArgs() {
    const api = spawn(
      (first) => ({ twice: (point = first) => point instanceof Point && point.twice() }),
      { args: [new Point(2)] },
    );
    return Promise.all([api.twice(), api.twice(new Point(3))]);
  },
  async callsItsOwnPool() {
    const api = pool(() => import('./jobs'), { size: 1 });
    const doubled = [];
    for await (const n of api.numbers()) doubled.push(await api.double(n));
    return [doubled, await api.callBack(() => api.callBack(() => 'nested'))];
  },
  listeners() {
    const api = startJobs();
    const listener = () => {};
    return Promise.all([api.on(listener), api.off(listener)]);
  },
  async unreadResults() {
    const api = startJobs();
    const rows = new Map();
    const done = await api.scan((id) => rows.set(id, new WeakMap()));
    return api.ping().then(() => [done, rows.size]);
  },
  progressFromABusyLoop() {
    // WebKitGTK shares no memory.
    if (typeof SharedArrayBuffer !== 'function') return 'stopped';
    const flag = new Int32Array(new SharedArrayBuffer(4));
    return startJobs().spinUntilTold(flag, () => void Atomics.store(flag, 0, 1));
  },
  async caughtFailures() {
    const api = pool(() => import('./jobs'), { size: 2 });
    const { message } = await broadcast(api)
      .fail()
      .catch((error) => error);
    const typing = withOptions(api, { latest: true });
    return Promise.all([message, typing.fail().catch(({ name }) => name), typing.ping()]);
  },
  async writerAfterTheEnd() {
    const api = startJobs();
    const writer = (await api.upload()).getWriter();
    await writer.write('first');
    await terminate(api);
    return writer.close().catch(({ name }) => name);
  },
};

async function runChecks() {
  const results = {};
  for (const [name, check] of Object.entries(checks)) results[name] = await check();
  return results;
}

/* webpackIgnore: true */
globalThis.result = runChecks();
if (typeof document === 'undefined')
  globalThis.result.then((results) => console.log(JSON.stringify(results)));
