import { once } from 'node:events';
import { Worker as Thread } from 'node:worker_threads';
import WebWorker from 'web-worker';
import url from 'worker!./w';
import Query from './w?worker';

const threads = require('worker_threads');

async function askThread(worker, index) {
  worker.postMessage({ n: index + 1, hops: index === 0 ? 1 : 0 });
  const [answer] = await once(worker, 'message');
  await worker.terminate();
  return answer;
}

const likeTheWeb = new WebWorker('./web.js', { type: 'module' });
likeTheWeb.postMessage(7);

Promise.all([
  ...[
    new Thread('./w.js', { type: 'module' }),
    new threads.Worker('./w.js', { type: 'module' }),
    new Worker('./w.js', { type: 'module' }),
    new Query(),
    new Thread(url),
    new Thread('./w.js', { type: 'module', workerData: 'kept' }),
  ].map(askThread),
  new Promise((resolve) => (likeTheWeb.onmessage = ({ data }) => resolve(data))).finally(() =>
    likeTheWeb.terminate(),
  ),
]).then((answers) => console.log(JSON.stringify(answers)));
