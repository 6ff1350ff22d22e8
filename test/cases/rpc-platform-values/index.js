import { reactive } from 'vue';
import { pool, spawn, terminate } from 'worker-webpack-plugin/rpc';

const api = spawn(() => import('./jobs'));
const startPool = () => pool(() => import('./jobs'), { size: 1, idleTimeout: 1 });

async function readAll(stream) {
  const chunks = [];
  await stream.pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
  return chunks;
}
const streamOf = (...chunks) =>
  new ReadableStream({
    pull: (to) => (chunks.length > 0 ? to.enqueue(chunks.shift()) : to.close()),
  });

const checks = {
  async folder() {
    // WebKitGTK has no private file system.
    const folder = await navigator.storage?.getDirectory?.();
    return !folder || api.isFolder(folder);
  },
  sharedMemory() {
    const shared = spawn(() => import('./jobs'), { shared: true });
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
    const module = new WebAssembly.Module(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]));
    const values = [memory.buffer, { view: new Int32Array(memory.buffer) }, module];
    return Promise.all(values.map(async (value) => (await rejection(shared.echo(value))).message));
  },
  async errors() {
    class RuntimeError extends Error {
      #status = 503;
      name = 'RuntimeError';
      get status() {
        return this.#status;
      }
    }
    const full = self.QuotaExceededError
      ? new self.QuotaExceededError('full')
      : new DOMException('full', 'QuotaExceededError');
    const calls = [api.fail(full), api.compile(), api.fail(new RuntimeError())];
    const [quota, wasm, own] = await Promise.all(calls.map(rejection));
    return [
      [quota instanceof full.constructor, quota.code],
      [wasm instanceof WebAssembly.CompileError, wasm.name],
      [own instanceof WebAssembly.RuntimeError, own.name, own.status],
    ];
  },
  lockedStream: () => rejection(api.failWithBody()).then((error) => [error.code, 'body' in error]),
  vueState: () =>
    api.readState(
      reactive({ rows: [{ n: 1 }], byName: new Map([['a', { n: 2 }]]), notify: () => 'called' }),
    ),
  async readable() {
    const workers = startPool();
    const all = await readAll(await workers.count(3));
    const cutShort = rejection(readAll(await workers.count(Infinity)));
    await terminate(workers);
    return [all, (await cutShort).name];
  },
  async writable() {
    const log = [];
    await streamOf('a', 'b').pipeTo(await startPool().record((entry) => void log.push(entry)));
    return log;
  },
  transform: async () =>
    (await readAll(streamOf('a', 'b').pipeThrough(await startPool().shout()))).join(''),
  namespaces: async () => [
    await api.format.toString(),
    (await rejection(api.format.valueOf())).name,
  ],
};

window.result = Promise.all(
  Object.entries(checks).map(async ([name, check]) => [name, await check()]),
).then(Object.fromEntries);
