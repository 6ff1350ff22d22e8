import { title } from './both';

window.result = Promise.all([title, reply(new Worker('./w.js', { type: 'module' }))]);
