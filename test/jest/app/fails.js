test('nobody listens for the error', async () => {
  new Worker('./tasks.js', { type: 'module' }).postMessage(['throw']);
  await new Promise((resolve) => setTimeout(resolve, 2000));
});
