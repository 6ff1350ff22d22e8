import { Worker as Thread } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { ask } from './ask';
import Sum from './src/sum.worker';

test('calls', async () => {
  const workers = [
    new Worker('./src/answer.ts', { type: 'module' }),
    new Worker(new URL('./src/answer.ts', import.meta.url)),
  ];
  expect(await Promise.all(workers.map((worker) => ask(worker, 8)))).toEqual([4, 4]);
  const connect = () => ask(new SharedWorker('./src/hub.js', { type: 'module' }));
  expect([await connect(), await connect()]).toEqual([1, 2]);
});

test('a message waits for a top-level await, and is a copy', async () => {
  const value = { date: new Date(0), bytes: new Uint8Array([1]), map: new Map([[1, [2]]]) };
  const answer = await ask(new Worker('./src/late.js', { type: 'module' }), value);
  expect(answer).toStrictEqual(value);
  expect(answer).not.toBe(value);
});

test('worker_threads, and a file of workerFiles', async () => {
  const thread = new Thread('./src/thread.js', { type: 'module', workerData: 21 });
  expect(await new Promise((resolve) => thread.on('message', resolve))).toBe(42);
  expect(await ask(new Sum(), [1, 2])).toBe(3);
});
