// The worker's side: it runs the factory, and serves its result to each page that connects.
import type { Path } from '../calls/call';
import { ignore, namedError } from '../failures';
import { sleep } from '../timers';
import { connect, type Connection } from '../wire/connection';
import type { Line } from '../wire/line';
import { OwnHandle, type Notice } from '../wire/protocol';
import { invokeMember, warnOfHiddenMethods } from './members';
import type { Factory } from './thread';

export type Load = () => Promise<{ default: Factory }>;

/**
 * The module is loaded as a part of the factory, so that a failure in it reaches the page whole.
 */
export const factoryFrom =
  (load: Load): Factory =>
  async (...args) =>
    (await load()).default(...args);

/** A page's lock may be free before its last calls have arrived. They get this long. */
const LAST_CALLS_MS = 500;

async function dispose(result: unknown): Promise<void> {
  const members = Object(result) as Record<symbol, (() => unknown) | undefined>;
  await (members[Symbol.asyncDispose] ?? members[Symbol.dispose])?.call(result);
}

export function createHost(factory: Factory) {
  const connections = new Set<Connection>();
  let sharedResult: Promise<unknown> | undefined;

  /** The first page runs the factory for all. If that fails, the next has its turn. */
  function getResult(args: unknown[]): Promise<unknown> {
    const run = async () => {
      const result = await factory(...args);
      warnOfHiddenMethods(result);
      return result;
    };
    sharedResult = sharedResult?.catch(run) ?? run();
    return sharedResult;
  }

  function accept(line: Line): Connection {
    let started: Promise<void>;
    let isReady = false;
    let result: unknown;

    async function start(args: unknown[]): Promise<void> {
      result = await getResult(args);
      isReady = true;
    }

    function invokeOwn(handle: OwnHandle, path: Path, args: unknown[]): unknown {
      if (handle === OwnHandle.Result) {
        // If the factory fails, the page hears that first, and rejects the waiting calls itself.
        if (!isReady) return started.then(() => invokeMember(result, path, args));
        return invokeMember(result, path, args);
      }
      if (handle === OwnHandle.Start) return (started = start(args));
      // The result of a SharedWorker is for all its pages, so only the last one disposes of it.
      if (handle !== OwnHandle.Dispose || connections.size > 1) return undefined;
      sharedResult = undefined;
      return dispose(result);
    }

    function letGo(): void {
      connections.delete(connection);
      connection.close(namedError('WorkerTerminatedError', 'The page has disconnected'));
    }

    function onNotice(notice: Notice): void {
      if (notice.type === 'close') letGo();
      if (notice.type !== 'watch') return;
      // A worker from a data URL has an origin of its own, and is refused locks.
      const whenFree = navigator.locks?.request(notice.lockName, () => sleep(LAST_CALLS_MS));
      whenFree?.then(letGo, ignore);
    }

    const connection = connect(line, { invokeOwn, onNotice });
    connections.add(connection);
    connection.send({ type: 'hello' });
    return connection;
  }

  function notifyAll(notice: Notice): void {
    for (const connection of connections) connection.send(notice);
  }

  return { accept, notifyAll };
}
