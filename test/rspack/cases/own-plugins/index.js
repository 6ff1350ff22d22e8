import { spawn } from 'worker-webpack-plugin/rpc';
import answersFromApart from './apart.js';
import { value } from './value.js';

export const answers = Promise.all([
  value,
  reply(new Worker('./w.js', { type: 'module' })),
  spawn(() => ({ read: () => value })).read(),
  ...answersFromApart,
]);

window.result ??= answers;
