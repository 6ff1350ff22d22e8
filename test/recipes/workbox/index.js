const ask = () => window.ask(new Worker('./w.js', { type: 'module' }), 21);

window.result = navigator.serviceWorker
  .register('/service-worker.js')
  .then(() => navigator.serviceWorker.ready)
  .then(ask);
