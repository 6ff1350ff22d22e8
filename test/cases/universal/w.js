const port = globalThis.process?.getBuiltinModule('worker_threads').parentPort ?? self;
port.addEventListener('message', async ({ data }) =>
  port.postMessage((await import('./same.js')).same(data)),
);
