import { expect, test } from 'vitest';
import url from 'worker!./src/answer';
import { ask } from './ask';
import Inline from './src/answer?worker&inline';
import Hub from './src/hub?sharedworker';

test('import forms', async () => {
  const { default: Late } = await import('@/answer?worker');
  const workers = [new Worker(url), new Inline(), new Late(), new Hub()];
  expect(await Promise.all(workers.map((worker) => ask(worker, 8)))).toEqual([4, 4, 4, 1]);
});
