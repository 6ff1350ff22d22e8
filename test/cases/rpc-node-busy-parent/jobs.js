export const answer = () => 42;

export function exit(exiting) {
  Atomics.store(exiting, 0, 1);
  Atomics.notify(exiting, 0);
  process.exit(3);
}
