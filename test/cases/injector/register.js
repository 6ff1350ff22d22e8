import { describe } from './library';

window.result = navigator.serviceWorker.register('/res/injector.js').then((registration) => {
  const { port1, port2 } = new MessageChannel();
  (registration.installing ?? registration.waiting ?? registration.active).postMessage(
    describe('page'),
    [port2],
  );
  return reply(port1);
});
