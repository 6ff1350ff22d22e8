import { spawn } from 'worker-webpack-plugin/rpc';
import url from 'worker?scope=worker!./w';
import { describe } from './library';
import Query from './w?worker';

window.result = Promise.all([
  describe('page'),
  ask(new Worker('./w.js', { type: 'module' }), 'call'),
  ask(new Query(), 'query'),
  ask(new Worker(url, document.currentScript ? {} : { type: 'module' }), 'url'),
  reply(new SharedWorker('./shared.js', { type: 'module' })),
  spawn(() => ({ describe })).describe('spawn'),
]);
