import { spawn } from 'worker-webpack-plugin/rpc';

const api = spawn(() => {
  let streams = 0;
  const signals = [];
  return {
    async *count(signal) {
      signals.push(new WeakRef(signal));
      streams++;
      try {
        for (;;) yield 1;
      } finally {
        streams--;
      }
    },
    countAlive() {
      self.gc();
      return [streams, signals.filter((signal) => signal.deref()).length];
    },
  };
});

const readAndDrop = () => api.count(new AbortController().signal)[Symbol.asyncIterator]().next();

async function run() {
  await Promise.all(Array.from({ length: 100 }, readAndDrop));
  // Finalizers run when the engine sees fit, and each side needs its own collection.
  while ((await api.countAlive()).some(Boolean)) self.gc();
  return api.countAlive();
}
window.result = run();
