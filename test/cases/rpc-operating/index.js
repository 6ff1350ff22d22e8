import { pool, shutDown, spawn, WorkerCrashError } from 'worker-webpack-plugin/rpc';

async function outliveCrash(start) {
  const methods = [];
  const api = start({
    setup: (worker) => worker.setRate(20),
    onCall: ({ method }) => methods.push(method),
  });
  const error = await api.crash().catch((thrown) => thrown);
  const gross = await api.gross(100);
  await shutDown(api, { timeout: 10_000 });
  return [error instanceof WorkerCrashError, error.message.split(':')[0], gross, methods.join()];
}

const restarting = { restart: true, startOnCall: true };

const result = Promise.all([
  outliveCrash((options) => spawn(() => import('./jobs'), { ...options, ...restarting })),
  outliveCrash((options) =>
    spawn(() => import('./jobs'), { ...options, ...restarting, shared: true }),
  ),
  outliveCrash((options) => pool(() => import('./jobs'), { ...options, size: 1 })),
  spawn(() => import('./jobs')).who(),
]);

if (typeof window === 'object') window.result = result;
else result.then((all) => console.log(JSON.stringify(all)));
