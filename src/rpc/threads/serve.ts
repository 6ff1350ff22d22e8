// The entry of a worker that `spawn` or `pool` starts.
import { connect, type Connection } from '../wire/connection';
import { namedError } from '../wire/errors';
import { host, type Factory } from './host';

/** The factory's module is loaded from here, so that a failure in it reaches the caller as a whole error. */
export function serve(load: () => Promise<{ default: Factory }>, parentPort?: MessagePort): void {
  const loans = host(async (...args) => (await load()).default(...args));
  const connections = new Set<Connection>();

  function accept(port: MessagePort): void {
    const onLeft = () => {
      connections.delete(connection);
      connection.close(namedError('WorkerTerminatedError', 'The page has disconnected'));
    };
    const connection = connect(port, onLeft, loans);
    connections.add(connection);
    port.addEventListener('message', connection.receive);
    port.addEventListener('messageerror', () => connection.leave('a message could not be read'));
    port.start?.();
  }

  // On Node the parent hears of errors and exits by itself.
  if (parentPort) return accept(parentPort);

  // A page hears nothing of a worker that closes itself, nor of a SharedWorker's errors.
  const close = self.close.bind(self);
  const end = (reason: unknown) => {
    connections.forEach((connection) => connection.leave(reason));
    close();
  };
  self.close = () => end('it closed itself');
  self.onerror = null;
  self.addEventListener('error', (event) => {
    event.preventDefault();
    end(event.error ?? event.message);
  });

  if ('onconnect' in self) self.addEventListener('connect', (event) => accept((event as MessageEvent).ports[0]!));
  else accept(self as unknown as MessagePort);
}
