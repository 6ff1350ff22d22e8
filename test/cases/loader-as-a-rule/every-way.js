import url from 'worker!./sum.worker.js';
import Sum from './sum.worker.js';
import Query from './sum.worker.js?worker';

window.result = Promise.all(
  [new Sum(), new Worker(url), new Query(), new Worker('./sum.worker.js', { type: 'module' })].map(
    (worker, index) => ask(worker, index + 1),
  ),
);
