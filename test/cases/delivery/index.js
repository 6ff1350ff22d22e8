const answers = [
  ask(new Worker('./w.js?mode=fast', { type: 'module' }), 21),
  ask(new SharedWorker('./shared.js', { type: 'module', name: 'tabs' }), 21),
];
window.result = Promise.all(answers).then(([{ origin, ...rest }, shared]) => ({
  ...rest,
  isOnSite: origin === location.origin,
  shared,
}));
