import { spawn } from 'worker-webpack-plugin/rpc';
import Inline from './inline?worker&inline';

window.result = Promise.all([
  reply(new Worker('./w.js', { type: 'module' })),
  reply(new Inline()),
  spawn(() => ({ say: () => 'in place' })).say(),
]);
