import { spawn } from 'worker-webpack-plugin/rpc';

test('spawn runs in the scope of the test', async () => {
  const captured = 2;
  expect(await spawn(() => ({ read: () => captured })).read()).toBe(2);
});
