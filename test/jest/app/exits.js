import { pool } from 'worker-webpack-plugin/rpc';

test('starts a worker', async () => {
  const worker = new Worker('negated.js', { type: 'module' });
  worker.postMessage(1);
  expect((await new Promise((resolve) => (worker.onmessage = resolve))).data).toBe(-1);
});

test('process.exit in a job is a crash', async () => {
  const workers = pool(() => ({ exit: () => process.exit(1), one: () => 1 }), { size: 1 });
  await expect(workers.exit()).rejects.toMatchObject({ name: 'WorkerCrashError' });
  expect(await workers.one()).toBe(1);
});
