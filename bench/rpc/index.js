import { wrap } from 'comlink';
import { spawn, withOptions } from 'worker-webpack-plugin/rpc';
import { atOnce, sample } from '../sample';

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
  return { add, echo: add };
}

const tools = {
  postMessage: bare(),
  Comlink: wrap(new Worker('./comlink.js', { type: 'module' })),
  spawn: spawn(() => ({ add: (a, b) => a + b, echo: (value) => value })),
};

async function inSequence(api) {
  let sum = 0;
  for (let call = 0; call < 3000; call++) sum = await api.add(sum, 1);
  return sum;
}

const addAtOnce = (count) => (api) => atOnce(count, (call) => api.add(call, 1));
const echoLength = (value) => async (api) => (await api.echo(value)).length;

const rows = Array.from({ length: 30_000 }, (_, id) => ({ id, name: `row ${id}`, tags: ['a'] }));
const sparse = Object.assign([], { 900_000_000: 1 });
const signalled = {
  spawn: tools.spawn,
  'spawn, one signal': withOptions(tools.spawn, { signal: new AbortController().signal }),
};

const measure = async () => ({
  '3,000 calls in sequence, ms': await sample(21, tools, 3000, inSequence),
  '3,000 calls at once, ms': await sample(21, tools, 3000, addAtOnce(3000)),
  '30,000 rows there and back, ms': await sample(21, tools, rows.length, echoLength(rows)),
  '1,000 sparse arrays, ms': await sample(21, tools, sparse.length, (api) =>
    atOnce(1000, () => echoLength(sparse)(api)),
  ),
  '30,000 calls at once, ms': await sample(7, signalled, 30_000, addAtOnce(30_000)),
});
window.samples = measure();
