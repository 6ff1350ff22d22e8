import { isMainThread } from 'node:worker_threads';

export const onMainThread = () => isMainThread;
export const apply = (callback) => callback(21);
export const exit = () => process.exit(3);
export const crash = () =>
  new Promise(() =>
    setTimeout(() => {
      throw new Error('boom');
    }),
  );
export const spin = () => {
  for (;;);
};
export const greet = (port) => port.postMessage('through a port');
export async function* stall() {
  yield 'first';
  await new Promise(() => {});
}
