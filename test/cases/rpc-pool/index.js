import { broadcast, pool, terminate, withOptions } from 'worker-webpack-plugin/rpc';

const start = (options) => pool(() => import('./jobs'), options);
const times = (count, make) =>
  Promise.all(Array.from({ length: count }, (_, index) => make(index)));
const outcome = (call) =>
  call.then(
    () => 'ok',
    ({ name }) => name,
  );

/** Counts the workers that start and stop while `run` does. */
async function watchWorkers(run) {
  const Real = Worker;
  const seen = { started: 0 };
  seen.stopped = new Promise((onStop) => {
    window.Worker = class extends Real {
      constructor(...args) {
        super(...args);
        seen.started++;
      }

      terminate() {
        super.terminate();
        onStop();
      }
    };
  });
  return run(seen).finally(() => (window.Worker = Real));
}

const checks = {
  async growsOnDemand() {
    const api = start({ size: 3 });
    const inSequence = new Set([await api.who(), await api.who(), await api.who()]);
    const gates = [];
    const gate = () =>
      new Promise((open) => gates.push(open) === 3 && gates.forEach((each) => each()));
    return [inSequence.size, new Set(await times(3, () => api.whoAfter(gate))).size];
  },
  broadcasts: () => broadcast(start({ size: 3 })).count(),
  async oneAtATime() {
    const api = start({ size: 2 });
    return Math.max(...(await times(8, () => api.overlap())));
  },
  async keepsItsQueue() {
    const api = start({ size: 1 });
    const running = new AbortController();
    const waiting = new AbortController();
    const failures = [
      withOptions(api, { timeout: 20 }).spin(),
      api.crash(),
      withOptions(api, { signal: running.signal }).whoAfter(
        () => new Promise(() => running.abort()),
      ),
      withOptions(api, { signal: waiting.signal }).spin(),
    ].map(outcome);
    waiting.abort();
    return Promise.all([...failures, times(3, (index) => api.echo(index))]);
  },
  timesOnlyTheCall() {
    const slowToStart = pool(
      () => new Promise((resolve) => setTimeout(resolve, 1500, { state: () => 'ready' })),
    );
    return withOptions(slowToStart, { timeout: 1400 }).state();
  },
  refusesPastMaxQueue() {
    const api = start({ size: 1, maxQueue: 2 });
    return times(4, () => outcome(api.count()));
  },
  stopsIdleWorkers: () =>
    watchWorkers(async ({ stopped }) => {
      const api = start({ size: 1, idleTimeout: 1 });
      const first = await api.count();
      await stopped;
      return [first, await api.count()];
    }),
  async streamsHoldTheirWorker() {
    const api = start({ size: 1 });
    const order = [];
    let call;
    for await (const letter of api.letters()) {
      call ??= api.echo('call').then((value) => order.push(value));
      order.push(letter);
    }
    await call;
    return order;
  },
  failedStart: () =>
    watchWorkers(async (seen) => {
      const api = pool(() => Promise.reject(new Error('no start')), { size: 1 });
      return [[...new Set(await times(50, () => outcome(api.count())))], seen.started];
    }),
  async terminated() {
    const api = start({ size: 1 });
    await api.count();
    const calls = [api.spin(), api.count()].map(outcome);
    await terminate(api);
    return [
      ...new Set(
        await Promise.all([...calls, outcome(api.count()), outcome(broadcast(api).count())]),
      ),
    ];
  },
  badOptions: () =>
    Promise.all(
      [{ size: 0 }, { maxQueue: -1 }, { shared: true }]
        .map(async (options) => start(options))
        .map(outcome),
    ),
};

async function inTurn() {
  const results = {};
  for (const [name, check] of Object.entries(checks)) results[name] = await check();
  return results;
}
window.result = inTurn();
