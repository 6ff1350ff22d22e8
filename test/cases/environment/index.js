import { facts } from './facts';

window.result = Promise.all([facts, reply(new Worker('./w.js', { type: 'module' }))]);
