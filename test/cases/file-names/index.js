import A from './a/worker.js?worker';

window.result = Promise.all(
  [
    new Worker('./a/worker.js', { type: 'module' }),
    new Worker('./b/worker.js', { type: 'module' }),
    new A(),
  ].map(reply),
);
