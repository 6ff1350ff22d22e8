// The entry of a worker that `spawn` or `pool` starts.
import { connect, type Connection } from '../wire/connection';
import { namedError } from '../wire/errors';
import { sendable } from '../wire/lender';
import { Kind } from '../wire/protocol';
import { host } from './host';
import type { Factory } from './thread';

/**
 * The factory's module is loaded from here, so that a failure in it reaches the caller as a whole
 * error.
 */
export function serve(load: () => Promise<{ default: Factory }>, parentPort?: MessagePort): void {
  const lendTo = host(async (...args) => (await load()).default(...args));
  const connections = new Set<Connection>();

  function accept(port: MessagePort): void {
    const onLeft = () => {
      connections.delete(connection);
      connection.close(namedError('WorkerTerminatedError', 'The page has disconnected'));
    };
    // A SharedWorker's result is for all its pages.
    const connection = connect(
      port,
      onLeft,
      lendTo(() => connections.size === 1),
    );
    connections.add(connection);
    port.addEventListener('message', connection.receive);
    port.addEventListener('messageerror', () => connection.receive());
    port.start?.();
  }

  // On Node the parent hears of errors and exits by itself.
  if (parentPort) return accept(parentPort);

  // A page hears nothing of a worker that closes itself, nor of a SharedWorker's errors.
  const close = self.close.bind(self);
  const end = (reason: unknown) => {
    connections.forEach((connection) => connection.send(Kind.Close, 0, sendable(reason)));
    close();
  };
  self.close = () => end('it closed itself');
  self.onerror = null;
  self.addEventListener('error', (event) => {
    event.preventDefault();
    end(event.error ?? event.message);
  });

  if ('onconnect' in self)
    self.addEventListener('connect', (event) => accept((event as MessageEvent).ports[0]!));
  else accept(self as unknown as MessagePort);
}
