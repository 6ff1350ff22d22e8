import { next } from 'counter-esm';
import { expect, test, vi } from 'vitest';
import { broadcast, WorkerCrashError } from 'worker-webpack-plugin/rpc';
import { jobs, maths, startPool } from './src/remotes';
import { state } from './src/state';

vi.mock('./src/rates', () => ({ rate: () => 3 }));

test('each worker has its own modules and packages', async () => {
  state.n = next();
  expect(await broadcast(startPool()).count()).toEqual([
    [1, 1, 1],
    [1, 1, 1],
  ]);
});

test("a worker has the config's defines, and none of the page's globals", async () => {
  expect(await jobs.look()).toEqual(['undefined', 'undefined', 'worker', '1.0', 'test']);
  await expect(jobs.title()).rejects.toThrow('document is not defined');
});

test('factories, references and files', async () => {
  expect([await maths.quarter(8), await (await jobs.open()).add(1, 2)]).toEqual([2, 3]);
  expect(await jobs.describeFile(new File(['abc'], 'a.txt'))).toEqual(['a.txt', 2]);
});

test('mocks and spies', async () => {
  expect(await jobs.gross(2)).toBe(6);
  const spy = vi.spyOn(jobs, 'add').mockResolvedValue(0);
  expect(await jobs.add(1, 2)).toBe(0);
  spy.mockRestore();
  expect(await jobs.add(1, 2)).toBe(3);
});

test('fake timers', async ({ onTestFinished }) => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const sleeping = jobs.sleep(60_000);
  await jobs.add(0, 0);
  vi.advanceTimersByTime(60_000);
  expect(await sleeping).toBe('woken');
});

test('process.exit in a job is a crash', async () => {
  const workers = startPool();
  await expect(workers.exit()).rejects.toThrow(WorkerCrashError);
  expect(await workers.add(1, 2)).toBe(3);
});
