import { transfer } from 'worker-webpack-plugin/rpc';

let calls = 0;
let pulled = 0;
let cleanedUp = false;
let listener;

export const notAFunction = 1;
export const where = () => (typeof document === 'undefined' ? 'worker' : 'page');
export const count = () => ++calls;
export const echo = (value) => value;
export const never = () => new Promise(() => {});
export const throwValue = (value) => Promise.reject(value);
export function fail() {
  throw Object.assign(new RangeError('too far', { cause: new Error('why') }), {
    name: 'Custom',
    code: 'E_FAR',
  });
}
export const returnUncloneable = () => new WeakMap();
export const throwUncloneable = () =>
  Promise.reject(Object.assign(new Error('has a port'), { map: new WeakMap() }));
export const fill = (buffer) => transfer(new Uint8Array(buffer).fill(7), [buffer]);
export const widthOf = ({ canvas }) => canvas.width;
export const stream = () => new Blob(['streamed']).stream();
export async function steps(onStep) {
  await onStep(1);
  await onStep(2);
}
export const report = async ({ hooks: [hook] }) => (await hook(50)) + 1;
export function makeCounter() {
  let n = 0;
  return () => ++n;
}
export const subscribe = (callback) => void (listener = callback);
export const publish = (value) => listener(value);
export async function* naturals() {
  try {
    for (;;) yield ++pulled;
  } finally {
    cleanedUp = true;
  }
}
export const streamState = () => [pulled, cleanedUp];
export async function* breaks() {
  yield 1;
  throw new Error('broke');
}
export async function* stalls() {
  yield await never();
}
export const whenAborted = (signal) =>
  new Promise((resolve) =>
    signal.aborted ? resolve(signal.reason) : (signal.onabort = () => resolve(signal.reason)),
  );
export const countOn = (other) => other.count();
export const chatter = () =>
  [null, 'text', [], ['~other', 1, 1], {}].forEach((message) => postMessage(message));
