// The worker's side: it runs the factory, and serves its result to each page that connects.
import type { Path } from '../calls/call';
import { KeptResult, makeCallback } from '../calls/callback';
import { ignore, WorkerTerminatedError } from '../failures';
import { registry } from '../registry';
import { sleep } from '../timers';
import { connect, type Connection } from '../wire/connection';
import type { Line, Receive } from '../wire/line';
import { AWAIT_SETUP, OwnHandle, type NotificationMessage } from '../wire/protocol';
import { tellOfReads } from '../wire/reads';
import { EarlyCalls } from './early-calls';
import { invokeMember, warnOfHiddenMethods } from './members';
import type { Factory } from './thread';

export type Load = () => Promise<{ default: Factory }>;

export interface ServerOptions {
  /** Resolves in a task of its own. Without it, early calls are only one tick apart. */
  nextTask?(): Promise<void>;
  onBorrow?(): void;
}

/** A page's lock may be free before its last calls have arrived. They get this long. */
const LAST_CALLS_MS = 500;

function disposerOf(result: unknown): (() => unknown) | undefined {
  const members = Object(result) as Record<symbol, (() => unknown) | undefined>;
  return members[Symbol.asyncDispose] ?? members[Symbol.dispose];
}

export function createServer(load: Load, { nextTask, onBorrow }: ServerOptions = {}) {
  const connections = new Set<Connection>();
  const instance = Math.random();
  const cleanUps = new Set<() => Promise<unknown>>();
  let running: Promise<{ result: unknown; args: unknown[] }> | undefined;

  /** The first page runs the factory for all. If that fails, the next has its turn. */
  function runOnce(factory: Factory, args: unknown[]) {
    const run = async () => {
      const result = await factory(...args);
      warnOfHiddenMethods(result);
      // Only development needs the arguments again.
      return { result, args: registry.checks ? args : [] };
    };
    running = running?.catch(run) ?? run();
    return running;
  }

  async function dispose(result: unknown): Promise<void> {
    running = undefined;
    try {
      await disposerOf(result)?.call(result);
    } finally {
      for (const cleanUp of cleanUps) await cleanUp();
    }
  }

  function accept(line: Line): { connection: Connection; receive: Receive } {
    let factory: Factory;
    let result: unknown;

    async function start(args: unknown[]): Promise<void> {
      const first = await runOnce(factory, args);
      result = first.result;
      registry.checks?.onStart(args, first.args, (text) => connection.send({ type: 'warn', text }));
      if (disposerOf(result)) connection.send({ type: 'disposable' });
    }

    function invokeOwn(handle: OwnHandle, path: Path, args: unknown[]): unknown {
      if (handle === OwnHandle.Result || handle === OwnHandle.Setup) {
        return invokeMember(result, path, args);
      }
      // The result of a SharedWorker is for all its pages, so only the last one disposes of it.
      if (handle === OwnHandle.Dispose && connections.size === 1) return dispose(result);
      if (handle !== OwnHandle.Start) return undefined;
      // The page must hear of the start before any call runs. If it fails, the page rejects them.
      const started = start(args);
      if (path[0] !== AWAIT_SETUP) started.then(ignore).then(() => earlyCalls.onReady(), ignore);
      return started;
    }

    function letGo(): void {
      connections.delete(connection);
      connection.close(new WorkerTerminatedError('The page has disconnected'));
    }

    function onNotification(notification: NotificationMessage): void {
      if (notification.type === 'close') letGo();
      if (notification.type === 'ready') earlyCalls.onReady();
      if (notification.type === 'withdraw') earlyCalls.withdraw(notification.id);
      if (notification.type !== 'watch') return;
      // A worker from a data URL has an origin of its own, and is refused locks.
      const whenFree = navigator.locks?.request(notification.lockName, () => sleep(LAST_CALLS_MS));
      whenFree?.then(letGo, ignore);
    }

    const wrapKept = (getter: object) => new KeptResult(getter);
    const connection = connect(line, {
      invokeOwn,
      onNotification,
      makeCallback,
      wrapKept,
      onBorrow,
    });
    const earlyCalls = new EarlyCalls(connection, nextTask);
    tellOfReads(connection);
    connections.add(connection);
    connection.send({ type: 'hello', instance });
    // The module is loaded here, so that a failure in it reaches the page whole.
    load().then(
      (loaded) => {
        factory = loaded.default;
        earlyCalls.onLoaded();
      },
      (reason: unknown) => connection.explain({ type: 'close', reason }),
    );
    return { connection, receive: earlyCalls.receive };
  }

  function notifyAll(notification: NotificationMessage): void {
    for (const connection of connections) {
      if ('reason' in notification)
        connection.explain(notification as NotificationMessage & { reason: unknown });
      else connection.send(notification);
    }
  }

  function beforeEnd(cleanUp: () => Promise<unknown>): void {
    cleanUps.add(cleanUp);
    notifyAll({ type: 'disposable' });
  }

  return { accept, notifyAll, beforeEnd };
}
