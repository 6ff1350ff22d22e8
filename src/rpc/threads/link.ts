// Starts one worker and watches over it.
import type { SpawnOptions } from '../types';
import { connect, type Connection } from '../wire/connection';
import { namedError, terminatedError } from '../wire/errors';
import { Handle } from '../wire/protocol';
import type { Control } from '../wire/registry';
import type { Bundled, Thread } from './thread';

/** It is the control of what `spawn` returns, and its own `threads`. */
export interface Link extends Control {
  connection: Connection;
  /** Resolves when the factory has returned, or the worker has ended without that. */
  ready: Promise<unknown>;
  isReady?: boolean;
  isStopped?: boolean;
  /** Called whenever a call or a loan has ended. */
  onChange?(): void;
  stop(): Promise<void>;
}

export function openLink(
  factory: Bundled,
  { args = [], name, shared }: SpawnOptions,
  onEnd?: (error: Error) => void,
): Link {
  let thread: Thread | undefined;

  const end = async (error: Error) => {
    link.isStopped = true;
    connection.close(error);
    onEnd?.(error);
    await thread?.terminate?.();
  };
  const fail = (cause: unknown) =>
    end(
      link.isReady
        ? namedError('WorkerCrashError', 'The worker crashed', cause)
        : namedError('WorkerStartError', 'The worker did not start', cause),
    );

  const connection = connect(
    {
      postMessage: (message, transfer) => thread?.postMessage(message, transfer),
      setBusy(isBusy) {
        thread?.setBusy?.(isBusy);
        link.onChange?.();
      },
    },
    fail,
  );

  const start = async () => {
    thread = factory.start({ name, shared });
    thread.onmessage = thread.onmessageerror = connection.receive;
    // A handler that returns a value would cancel the event.
    thread.onerror = (event) =>
      void fail(event.error ?? event.message ?? 'its script could not be loaded');
    thread.onleave = link.stop;
    await connection.call(Handle.Start, [], args);
    link.isReady = true;
  };

  const link = {
    connection,
    invoke(path, callArgs, watch) {
      if (watch) watch.started = link.ready;
      return connection.call(Handle.Result, path, callArgs, watch);
    },
    stop: () => end(terminatedError()),
  } as Link;
  link.threads = link;
  link.ready = start().catch(fail);
  return link;
}
