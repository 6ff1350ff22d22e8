window.result = ask(new Worker('./w.js', { type: 'module' }), 21);
