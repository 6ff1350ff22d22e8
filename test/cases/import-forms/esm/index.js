import url from 'worker-webpack-plugin/loader!./w.js';
import Common from './common.cjs?worker';

window.result = Promise.all([
  ask(new Worker(url), 1),
  ask(new Common(), 2),
  ask(new Worker('./w.js', { type: 'module' }), 3),
]);
