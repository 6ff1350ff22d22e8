import { spawn } from 'worker-webpack-plugin/rpc';

const start = (isReady) =>
  spawn((flag) => (flag ? { state: () => 'ready' } : Promise.reject(new Error('not yet'))), {
    shared: true,
    args: [isReady],
  });

window.result = rejection(start(false).state()).then(async ({ name }) => [
  name,
  await start(true).state(),
]);
