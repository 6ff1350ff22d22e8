window.result = Promise.all([
  reply(new Worker('./first.js', { type: 'module' })),
  reply(new Worker('./second.js', { type: 'module' })),
]);
