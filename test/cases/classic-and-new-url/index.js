const start = (options) => new Worker('./w.js', options);
window.result = Promise.all(
  [
    new Worker('w.js'),
    start(),
    new Worker(new URL('./w.js', import.meta.url)),
    new SharedWorker('./shared.js', 'tabs'),
  ].map(reply),
);
