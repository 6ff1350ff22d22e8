window.kept = new SharedWorker('./w.js', { type: 'module' });
window.result = ask(window.kept, 1);
