import { describe } from './library';
import url from './url';

const worker = new Worker(url);
worker.postMessage(1);
window.result = Promise.all([describe('page'), ask(worker, 2)]);
