async function run() {
  const late = new Worker('./late.js', { type: 'module' });
  const { port1, port2 } = new MessageChannel();
  late.postMessage(1);
  late.postMessage(2);
  late.postMessage(3, [port2]);

  const waiting = new Worker('./awaits-a-message.js', { type: 'module' });
  waiting.postMessage('config');

  const [inOrder, connected, awaitedFirst, failure] = await Promise.all([
    reply(port1),
    reply(new SharedWorker('./shared.js', { type: 'module' })),
    ask(waiting, 'job'),
    rejection(reply(new Worker('./fails.js', { type: 'module' }))),
  ]);
  return { inOrder, connected, awaitedFirst, failure: failure.message };
}
window.result = run();
