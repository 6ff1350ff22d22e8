window.result = Promise.all([
  reply(new Worker('./w.js', { type: 'module' })),
  reply(new Worker('./other.js', { type: 'module' })),
]);
