import Worker from 'web-worker';

window.result = reply(new Worker('./w.js', { type: 'module' }));
