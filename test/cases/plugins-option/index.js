window.result = reply(new Worker('./outer.js', { type: 'module' }));
