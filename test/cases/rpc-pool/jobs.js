const id = Math.random();
let calls = 0;
let running = 0;

export const who = () => id;
export const whoAfter = (gate) => gate().then(who);
export const count = () => ++calls;
export const echo = (value) => value;
export const spin = () => {
  for (;;);
};
export const crash = () =>
  new Promise(() =>
    setTimeout(() => {
      throw new Error('boom');
    }),
  );
export async function overlap() {
  running++;
  await new Promise((resolve) => setTimeout(resolve, 5));
  return running--;
}
export async function* letters() {
  yield* 'ab';
}
