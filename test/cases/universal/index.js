import { spawn } from 'worker-webpack-plugin/rpc';
import Started from './w.js?worker';

const echo = (worker, word) =>
  new Promise((resolve) => {
    if (worker.on) worker.on('message', resolve);
    else worker.onmessage = ({ data }) => resolve(data);
    worker.postMessage(word);
  }).finally(() => worker.terminate());

globalThis.result = Promise.all([
  echo(new Worker('./w.js', { type: 'module' }), 'call'),
  echo(new Started(), 'query'),
  spawn(() => import('./same.js')).same('spawn'),
]);
globalThis.result.then((words) => console.log(JSON.stringify(words)));
