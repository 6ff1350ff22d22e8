import { wrap } from 'comlink';
import { spawn } from 'worker-webpack-plugin/rpc';

const CALLS = 3000;
const ROUNDS = 21;

/** The least that gives each call a promise of its own answer. */
function bare() {
  const worker = new Worker('./bare.js', { type: 'module' });
  const pending = new Map();
  let lastId = 0;
  worker.onmessage = ({ data: [id, sum] }) => {
    pending.get(id)(sum);
    pending.delete(id);
  };
  const add = (a, b) =>
    new Promise((resolve) => {
      pending.set(++lastId, resolve);
      worker.postMessage([lastId, a, b]);
    });
  return { add };
}

const tools = {
  postMessage: bare(),
  Comlink: wrap(new Worker('./comlink.js', { type: 'module' })),
  spawn: spawn(() => ({ add: (a, b) => a + b })),
};

const patterns = {
  async '3,000 calls in sequence, ms'(api) {
    let sum = 0;
    for (let call = 0; call < CALLS; call++) sum = await api.add(sum, 1);
    return sum;
  },
  '3,000 calls at once, ms': async (api) =>
    (await Promise.all(Array.from({ length: CALLS }, (_, call) => api.add(call, 1)))).at(-1),
};

async function measure() {
  const samples = {};
  for (const [pattern, run] of Object.entries(patterns)) {
    for (let round = 0; round < ROUNDS; round++) {
      for (const [tool, api] of Object.entries(tools)) {
        const start = performance.now();
        if ((await run(api)) !== CALLS) throw new Error(`${tool} gave a wrong answer`);
        ((samples[pattern] ??= {})[tool] ??= []).push(performance.now() - start);
      }
    }
  }
  return samples;
}
window.samples = measure();
