import { startSum } from './start';

window.result = Promise.all([
  ask(startSum(), 3),
  ask(new Worker('./other.js', { type: 'module' }), 2),
]);
