// The entry of a worker that `spawn` or `pool` starts in a browser.
import { ignore, PREFIX } from '../failures';
import { listen, type Endpoint, type Line } from '../wire/line';
import { collectLoans } from './garbage';
import { createServer, type Load } from './server';
import { refuseSharedMemory } from './shared-thread';

export function serve(load: Load): void {
  const server = createServer(load, { nextTask, onBorrow: collectLoans() });

  function accept(endpoint: Endpoint, check?: Line['check']) {
    listen(endpoint, (packet) => receive(packet));
    // A library may replace the worker's `postMessage` later.
    const { connection, receive } = server.accept({
      post: endpoint.postMessage.bind(endpoint),
      check,
    });
    return connection;
  }

  // A page hears nothing of a worker that closes itself, nor of a SharedWorker's errors.
  const close = self.close.bind(self);
  function end(reason: unknown): void {
    server.notifyAll({ type: 'close', reason });
    close();
  }
  self.close = () => end('it closed itself');
  // A shim has set this handler, to report a script that does not load.
  self.onerror = null;
  self.addEventListener('error', (event) =>
    unlessHandled(event, () => end(event.error ?? event.message)),
  );
  self.addEventListener('unhandledrejection', (event) =>
    unlessHandled(event, () => server.notifyAll({ type: 'report', reason: event.reason })),
  );

  if (!('onconnect' in self)) return void accept(self as unknown as Endpoint);
  const lock = holdLock();
  self.addEventListener('connect', (event) => {
    const port = (event as MessageEvent).ports[0]!;
    const connection = accept(port, refuseSharedMemory);
    void lock.then((lockName) => connection.send({ type: 'watch', lockName }));
    port.start();
  });
}

/**
 * A browser that ends a SharedWorker tells nobody, but it frees the worker's locks. This resolves
 * with the name of one that is held until then, or never where there are none.
 */
function holdLock(): Promise<string> {
  const name = `${PREFIX} ${Math.random()}`;
  return new Promise((resolve) => {
    const hold = () => new Promise(() => resolve(name));
    globalThis.navigator?.locks?.request(name, hold).catch(ignore);
  });
}

/** Unlike a timer, a message is neither throttled nor faked. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  return new Promise((resolve) => (port1.onmessage = () => resolve(port1.close())));
}

/** The worker's own listeners come after ours, and may cancel the event. */
function unlessHandled(event: Event, action: () => void): void {
  void nextTask().then(() => event.defaultPrevented || action());
}
