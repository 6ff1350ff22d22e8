// The entry of a worker that `spawn` or `pool` starts in a browser.
import { sendable } from '../values/errors';
import { listen, type Endpoint, type Line } from '../wire/line';
import { createHost, factoryFrom, type Load } from './host';
import { refuseSharedMemory } from './shared-thread';

export function serve(load: Load): void {
  const host = createHost(factoryFrom(load));

  function accept(endpoint: Endpoint, check?: Line['check']): void {
    listen(endpoint, (packet) => connection.receive(packet));
    // A library may replace the worker's `postMessage` later.
    const connection = host.accept({ post: endpoint.postMessage.bind(endpoint), check });
  }

  // A page hears nothing of a worker that closes itself, nor of a SharedWorker's errors.
  const close = self.close.bind(self);
  function end(reason: unknown): void {
    host.notifyAll({ type: 'close', reason: sendable(reason) });
    close();
  }
  self.close = () => end('it closed itself');
  // A shim has set this handler, to report a script that does not load.
  self.onerror = null;
  self.addEventListener('error', (event) =>
    unlessHandled(event, () => end(event.error ?? event.message)),
  );
  self.addEventListener('unhandledrejection', (event) =>
    unlessHandled(event, () => host.notifyAll({ type: 'report', reason: sendable(event.reason) })),
  );

  if (!('onconnect' in self)) return accept(self as unknown as Endpoint);
  self.addEventListener('connect', (event) => {
    const port = (event as MessageEvent).ports[0]!;
    accept(port, refuseSharedMemory);
    port.start();
  });
}

/**
 * The worker's own listeners come after ours, and may cancel the event. A message gives them their
 * turn, and unlike a timer it is neither throttled nor faked.
 */
function unlessHandled(event: Event, action: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    if (!event.defaultPrevented) action();
  };
  port2.postMessage(0);
}
