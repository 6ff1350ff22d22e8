addEventListener('message', async ({ data }) =>
  postMessage((await import('./double')).double(data)),
);
