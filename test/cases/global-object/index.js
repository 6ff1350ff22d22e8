window.result = reply(new Worker('./w.js', { type: 'module' }));
