const worker = new Worker('./uses-asset.js', { type: 'module' });
window.result = reply(worker).then(
  ({ url, answer }) => url === new URL('./script.js', import.meta.url).href && answer,
);
