new Worker('./doubler.js', { type: 'module' });
