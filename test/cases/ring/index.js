window.result = Promise.all([
  ask(new Worker('./ping.js', { type: 'module' }), 2),
  ask(new Worker('./pong.js', { type: 'module' }), 1),
]);
