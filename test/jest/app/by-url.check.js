test('starts', async () => {
  const worker = require('./by-url').start();
  worker.postMessage(3);
  expect((await new Promise((resolve) => (worker.onmessage = resolve))).data).toBe(9);
});
