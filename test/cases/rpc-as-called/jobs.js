const listeners = new Set();

export const ping = () => 'pong';
export const double = (n) => n * 2;
export const callBack = (callback) => callback();
export const fail = () => Promise.reject(new Error('bad input'));
export async function* numbers() {
  yield* [1, 2];
}
export const on = (listener) => listeners.add(listener).size;
export const off = (listener) => (listeners.delete(listener), listeners.size);
export function scan(onRow) {
  for (const id of [1, 2, 3]) onRow(id);
  return 'done';
}
export function spinUntilTold(flag, onProgress) {
  onProgress();
  while (Atomics.load(flag, 0) === 0);
  return 'stopped';
}
export const upload = () => new WritableStream();
