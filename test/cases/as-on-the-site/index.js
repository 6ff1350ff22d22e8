const channel = (window.channel = new BroadcastChannel('probe'));
channel.onmessage = () => channel.postMessage('pong');

async function run() {
  return {
    worker: await ask(new Worker('./w.js?q=1', { type: 'module' })),
    shared: await ask(new SharedWorker('./w.js?q=1', { type: 'module' })),
    nested: await ask(new Worker('./outer.js', { type: 'module' })),
  };
}
window.result = run();
