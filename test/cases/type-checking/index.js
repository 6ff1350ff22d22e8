window.result = Promise.all([
  ask(new Worker('./outer.ts', { type: 'module' }), 1),
  ask(new Worker('./double.ts', { type: 'module' }), 21),
]);
