async function answer(n) {
  const inner = new Worker('./inner.js', { type: 'module' });
  inner.postMessage(n);
  const nested = new Promise((resolve) => (inner.onmessage = ({ data }) => resolve(data)));
  return {
    lazy: (await import('./double')).double(n),
    wasm: (await import('./triple.wasm')).triple(n),
    asset: (await (await fetch(new URL('./data.txt', import.meta.url))).text()).trim(),
    query: new URLSearchParams(location.search).get('mode'),
    nested: await nested,
    origin: self.origin,
  };
}
onmessage = ({ data }) =>
  answer(data).then(postMessage, (error) => postMessage({ error: String(error) }));
