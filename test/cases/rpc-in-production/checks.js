import { pool, spawn } from 'worker-webpack-plugin/rpc';

/** Gives a list, a function that adds to it, and a promise of its first entry. */
function createLog() {
  const log = { entries: [] };
  log.first = new Promise((resolve) => (log.add = (entry) => resolve(log.entries.push(entry))));
  return log;
}

export const checks = {
  async idleCrash() {
    const errors = createLog();
    const workers = new Set();
    const api = pool(() => import('./jobs'), {
      size: 1,
      onError: ({ name }) => errors.add(name),
      onWorker: (worker) => worker instanceof Worker && workers.add(worker),
    });
    await api.crashSoon();
    await errors.first;
    const answer = await api.ping();
    return [errors.entries, workers.size, answer];
  },
  async unnoticedCrash() {
    const printed = createLog();
    console.error = (prefix, { name }) => printed.add([prefix, name]);
    await spawn(() => import('./jobs')).crashSoon();
    await printed.first;
    return printed.entries;
  },
  async url() {
    const errors = createLog();
    const api = spawn(() => import('./absent'), { onError: ({ name }) => errors.add(name) });
    const { url, message } = await rejection(api.ping());
    return [url, message.includes(url), errors.entries];
  },
  async retried() {
    const api = spawn(() => import('./flaky'));
    return [(await rejection(api.ping())).name, await api.ping()];
  },
  notRetried() {
    const withPort = spawn(() => import('./absent'), { args: [new MessageChannel().port1] });
    const throwing = spawn(() => Promise.reject(new Error('no start')));
    const failsAlike = async (api) =>
      (await rejection(api.ping())) === (await rejection(api.ping()));
    return Promise.all([withPort, throwing].map(failsAlike));
  },
  async startTimeout() {
    const api = spawn(() => new Promise(() => {}), { startTimeout: 50 });
    const { name, message } = await rejection(api.ping());
    return [name, message.includes('50 ms')];
  },
  unknownOption() {
    const printed = [];
    console.warn = (text) => printed.push(text);
    for (const maxWorkers of [1, 2]) pool(() => import('./jobs'), { maxWorkers });
    return printed;
  },
};

export async function rejectionCheck() {
  const errors = createLog();
  const api = spawn(() => import('./jobs'), { onError: ({ message }) => errors.add(message) });
  await api.slip();
  await errors.first;
  return [errors.entries, await api.ping()];
}

export const runAll = (all) =>
  Promise.all(Object.entries(all).map(async ([name, check]) => [name, await check()])).then(
    Object.fromEntries,
  );
