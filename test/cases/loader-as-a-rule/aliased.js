import url from 'worker!./sum.worker.js';

window.result = ask(new Worker(url), 1);
