window.result = ask(new Worker('./w.ts', { type: 'module' }), 21);
