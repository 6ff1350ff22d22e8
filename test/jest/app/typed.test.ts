import { spawn } from 'worker-webpack-plugin/rpc';
import Typed from './typed?worker';

test('TypeScript', async () => {
  const worker: Worker = new Typed();
  worker.postMessage(1);
  expect(await new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)))).toBe(2);
  expect(
    await spawn(() => ({ where: (n: number) => [n, typeof document] })).where(1),
  ).toStrictEqual([1, 'undefined']);
});
