import work from 'worker-webpack-plugin/webworkify';

const blob = work(require('./w.js'), { bare: true });
const workers = [
  work(require('./w.js')),
  work(require.resolve('./w.js')),
  work(require('./esm.js')),
  new Worker(URL.createObjectURL(blob)),
];
window.result = Promise.all(workers.map((worker, index) => ask(worker, index + 1)));
