import { once } from 'node:events';
import { isMainThread, Worker } from 'node:worker_threads';
import { pool, spawn, withOptions } from 'worker-webpack-plugin/rpc';

if (!isMainThread) process.exit(3);

const threads = pool(() => ({
  isMainThread: () => isMainThread,
  nested: () => spawn(() => ({ one: () => 1 })).one(),
  spin() {
    for (;;);
  },
}));

export async function onServer() {
  const stopped = await withOptions(threads, { timeout: 200 })
    .spin()
    .catch(({ name }) => name);
  const [doubled] = await once(
    new Worker('./thread.js', { type: 'module', workerData: 21 }),
    'message',
  );
  return [stopped, await threads.isMainThread(), await threads.nested(), doubled].join(' ');
}
