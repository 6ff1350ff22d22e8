// Starts one worker and watches over it.
import { connect, type Connection, type Transport } from '../wire/connection';
import { namedError, terminatedError } from '../wire/errors';
import type { Factory } from './host';
import { Handle } from '../wire/protocol';
import type { Invoke } from '../wire/registry';
import { sameThread } from './same-thread';
import type { SpawnOptions } from '../types';

/** As much of a web Worker as we use. */
export interface Thread extends Transport {
  onmessage?: (event: { data: unknown }) => void;
  onmessageerror?: () => void;
  onerror?: (event: { message?: string; error?: unknown }) => unknown;
  terminate?(): unknown;
  port?: Thread;
}

export type Start = (options: { name?: string }) => Thread;

/** What the plugin puts in the place of a factory. */
export interface Bundled {
  start: Start;
  startShared?: Start;
  cores?: number;
}

export interface Link {
  /** Resolves when the factory has returned; never rejects. */
  ready: Promise<unknown>;
  invoke: Invoke;
  stop(error?: Error): Promise<void>;
}

export function openLink(factory: Factory | Bundled, options: SpawnOptions, onEnd?: (error: Error) => void): Link {
  const { args = [], name, shared } = options;
  let thread: Thread | undefined;
  let port: Thread | undefined;
  let isReady = false;

  const stop = async (error = terminatedError()) => {
    // A SharedWorker goes on for its other pages.
    if (thread?.port) connection.leave(0);
    connection.close(error);
    onEnd?.(error);
    await thread?.terminate?.();
  };
  const fail = (cause: unknown) =>
    void stop(
      namedError(
        isReady ? 'WorkerCrashError' : 'WorkerStartError',
        `The worker ${isReady ? 'crashed' : 'did not start'}`,
        cause,
      ),
    );

  const connection: Connection = connect(
    {
      postMessage: (message, transfer) => port?.postMessage(message, transfer),
      setBusy: (busy) => port?.setBusy?.(busy),
    },
    fail,
  );

  const ready = new Promise<void>((resolve) => {
    const start = async () => {
      thread =
        typeof factory === 'function'
          ? sameThread(factory)
          : ((shared && globalThis.SharedWorker && factory.startShared) || factory.start)({ name });
      port = thread.port ?? thread;
      port.onmessage = connection.receive;
      port.onmessageerror = () => fail('a message could not be read');
      thread.onerror = (event) => fail(event.error ?? event.message ?? 'its script could not be loaded');
      if (thread.port) addEventListener('pagehide', (event) => event.persisted || stop());
      await connection.call(Handle.Start, undefined, args);
      isReady = true;
      resolve();
    };
    start().catch(fail);
  });

  const invoke: Invoke = (method, callArgs, watch) => {
    if (watch) watch.started = ready;
    return connection.call(Handle.Result, method, callArgs, watch);
  };
  return { ready, invoke, stop };
}
