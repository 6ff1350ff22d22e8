window.result = Promise.all([
  reply(new Worker('./a.js', { type: 'module' })),
  reply(new Worker('./b.js', { type: 'module' })),
  reply(new Worker('./c.js', { type: 'module' })),
]);
