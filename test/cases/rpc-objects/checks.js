import {
  byReference,
  pool,
  registerClass,
  release,
  shutDown,
  spawn,
  status,
  terminate,
  withOptions,
} from 'worker-webpack-plugin/rpc';
import { deep } from './deep.js';
import { Line, NotFound, Point, Unregistered } from './types.js';

const failure = (call) =>
  call.then(
    () => ({ name: 'no failure', message: '' }),
    (error) => error,
  );
const nameOf = async (call) => (await failure(call)).name;
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

const checks = {
  async references(api) {
    const table = await api.open();
    await table.insert('a');
    const heard = [];
    await api.use(
      byReference(
        new (class {
          hear = (n) => heard.push(n);
        })(),
      ),
    );
    const results = [await table.insert('b'), await api.isMine({ table }), heard];
    const kept = await api.open();
    release(table);
    results.push(await nameOf(table.insert('c')));
    await terminate(api);
    return [...results, await nameOf(kept.insert('d'))];
  },
  async referencesInAPool() {
    const api = pool(() => import('./jobs.js'), { size: 2, minSize: 2 });
    const table = await api.open();
    return Promise.all([1, 2, 3, 4].map(() => api.isMine({ table })));
  },
  namespaces: (api) =>
    Promise.all([
      api.math.add(1, 2),
      api.text.cases.upper('a'),
      api.math.add.apply(null, [2, 3]),
      ...[
        api.text.constructor.keys({}),
        api.text.table.missing(1),
        api.echo.constructor('1'),
        api.__proto__.x(),
      ].map(nameOf),
    ]),
  async classes(api) {
    const { ends } = await api.stretch(new Line(new Point(1), new Line(new Point(5))));
    const cycle = Object.assign(new Point(0), { call: () => 'called' });
    cycle.self = cycle;
    const [back, error, plain] = [
      await api.echo(cycle),
      await failure(api.find()),
      await api.echo(new Unregistered()),
    ];
    return [
      [ends[0].twice().x, ends[1].ends[0] instanceof Point],
      [back instanceof Point, back.self === back, await back.call()],
      [error instanceof NotFound, error.message, error.code],
      [plain instanceof Unregistered, plain.n],
    ];
  },
  async unknownClasses(api) {
    class OnlyOnThePage {}
    registerClass('OnlyOnThePage', OnlyOnThePage);
    const errors = await Promise.all([api.onlyHere(), api.echo(new OnlyOnThePage())].map(failure));
    return errors.map(({ name, message }) => [name, /Only(Here|OnThePage)/.exec(message)?.[0]]);
  },
  async values(api) {
    const counter = await api.counter();
    await counter.bump();
    const sparse = [];
    sparse[900_000_000] = () => {};
    const odd = await failure(api.failOddly());
    return [
      await counter.bump(),
      await api.yearOf(/(?<year>\d+)/.exec('in 1999'), () => {}),
      await api.keys(sparse),
      [odd instanceof RangeError, odd.cause.message, 'cache' in odd, await odd.hooks.retry()],
    ];
  },
  async deepValues(api) {
    const waiting = api.after(300, 'unharmed');
    const isSettled = async (call, method) => {
      const { name, message } = await failure(call);
      return (
        name === 'no failure' || (name === 'DataCloneError' && message.includes(`${method}()`))
      );
    };
    const outcomes = [2000, 3000, 50_000].flatMap((depth) => [
      isSettled(api.take(deep(depth)), 'take'),
      isSettled(api.deep(depth), 'deep'),
    ]);
    return [[...new Set(await Promise.all(outcomes))], await waiting];
  },
  async streamInAResult() {
    const api = pool(() => import('./jobs.js'), { size: 1, idleTimeout: 1 });
    const items = [];
    for await (const item of (await api.rows()).rows) items.push(await pause(80).then(() => item));
    return items;
  },
  async priorities() {
    const api = pool(() => import('./jobs.js'), { size: 1 });
    await api.echo();
    const order = [];
    const calls = [0, 0, 2, -1, 2].map((priority, index) =>
      withOptions(api, { priority })
        .echo(index)
        .then((n) => order.push(n)),
    );
    const during = status(api);
    await Promise.all(calls);
    return [order, during];
  },
  async shuttingDown() {
    const log = [];
    const api = spawn(
      (report) => ({
        async *count() {
          for (const n of [1, 2]) yield new Promise((resolve) => setTimeout(resolve, 20, n));
        },
        [Symbol.asyncDispose ?? Symbol.dispose]: () => report('disposed'),
      }),
      { args: [(text) => log.push(text)] },
    );
    const reading = (async () => {
      for await (const n of api.count()) log.push(n);
    })();
    const done = shutDown(api);
    const late = await nameOf(api.count());
    await Promise.all([reading, done]);
    return [log, late, status(api).workers];
  },
};

export async function runChecks() {
  const results = {};
  for (const [name, check] of Object.entries(checks))
    results[name] = await check(spawn(() => import('./jobs.js')));
  return results;
}
