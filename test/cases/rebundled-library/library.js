import { spawn } from 'worker-webpack-plugin/rpc';
import Started from './w.js?worker';
import url from './w.js?worker&url';

export const answers = () =>
  Promise.all([
    ask(new Worker('./w.js', { type: 'module', name: 'named' }), 0),
    ask(new Started(), 2),
    fetch(url).then(async (response) =>
      ask(new Worker(URL.createObjectURL(await response.blob())), 3),
    ),
    ask(new Worker(self.unknown ? '/served.js' : './outer.js', { type: 'module' }), 4),
    spawn(() => import('./double.js')).double(5),
  ]);
