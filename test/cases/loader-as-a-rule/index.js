import Sum from './sum.worker.js';

window.result = ask(new Sum(), 1);
