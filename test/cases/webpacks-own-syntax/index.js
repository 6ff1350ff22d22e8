import outer from 'worker-webpack-plugin/loader?scope=worker!./outer';

window.result = Promise.all(
  [new Worker(new URL('./inner.js', import.meta.url), { type: 'module' }), new Worker(outer)].map(
    reply,
  ),
);
