import Sum from './sum.worker.js';

window.result = Promise.all([ask(new Sum(), 1), ask(Sum(), 2)]);
