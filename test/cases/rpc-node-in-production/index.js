import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { pool, spawn, terminate } from 'worker-webpack-plugin/rpc';

const start = (options) => spawn(() => import('./jobs'), options);
const api = start();

const checks = {
  async contexts() {
    const store = new AsyncLocalStorage();
    const read = () => store.getStore();
    const workers = store.run('at the start', () =>
      pool((fromArgs) => ({ callBack: (callback = fromArgs) => callback() }), {
        size: 1,
        args: [read],
      }),
    );
    const request = (id) => store.run(id, () => workers.callBack(read));
    return [await Promise.all(['first', 'second', 'third'].map(request)), await workers.callBack()];
  },
  buffer: async () => (await api.shout({ bytes: Buffer.from('hi') })).toString('utf8'),
  async threadOptions() {
    let printed;
    const remote = start({
      threadOptions: { env: { WORD: 'from the options' }, stdout: true },
      onWorker: ({ stdout }) => (printed = text(stdout)),
    });
    const word = await remote.readEnv();
    await terminate(remote);
    return [word, await printed];
  },
  async ownMessages() {
    let answered;
    const remote = start({
      onWorker(worker) {
        answered = once(worker, 'message');
        worker.postMessage('ping');
      },
    });
    const heardOnPage = await answered;
    return [await remote.getHeard(), heardOnPage];
  },
  idleCrash: () =>
    new Promise((resolve) =>
      start({ onError: ({ name, cause }) => resolve([name, cause.message]) }).crashSoon(),
    ),
  stack() {
    async function onUpload() {
      await api.parseInvoice();
    }
    return onUpload().catch(({ stack }) => /parseInvoice[^]*onUpload/.test(stack) || stack);
  },
  async argsAreFreed() {
    setFlagsFromString('--expose-gc');
    const references = [];
    const watched = (value) => references[references.push(new WeakRef(value)) - 1].deref();
    const options = () => ({ args: [watched({ callback: watched(() => {}) })] });
    const remotes = [start(options()), pool(() => import('./jobs'), options())];
    await remotes[1].getHeard();
    await Promise.all(remotes.map(terminate));
    await setImmediate();
    runInNewContext('gc')();
    return remotes.length === 2 && references.every((reference) => !reference.deref());
  },
};

// Idle workers do not keep the process alive, and some checks wait for those.
const keepAlive = setInterval(() => {}, 1000);
Promise.all(Object.entries(checks).map(async ([name, check]) => [name, await check()])).then(
  (results) => {
    console.log(JSON.stringify(Object.fromEntries(results)));
    clearInterval(keepAlive);
  },
);
