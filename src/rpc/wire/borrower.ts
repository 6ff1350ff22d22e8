// Makes what this thread uses in the place of the values that the other end has lent.
import { makeCall, type Control } from '../calls/call';
import { createRemote } from '../calls/remote';
import { controls } from '../registry';
import type { LoanDescription } from '../values/descriptions';
import { Borrowed, BorrowedStream } from './borrowed';
import type { Connection } from './connection';
import { createStream } from './streams';

export function createBorrower(connection: Connection, originalOf: (handle: number) => unknown) {
  const controllers = new Map<number, AbortController>();

  function create({ type, handle }: LoanDescription): unknown {
    if (type === 'home') {
      const original = originalOf(handle);
      if (!original) throw new TypeError('it was released');
      return original;
    }
    if (type === 'AbortSignal') {
      if (!controllers.has(handle)) controllers.set(handle, new AbortController());
      return controllers.get(handle)!.signal;
    }

    const isCallable = type === 'function' || type === 'remote';
    const borrowed = new (isCallable ? Borrowed : BorrowedStream)(connection, handle);
    // Whatever the user can call holds this function. Once it is collected, the value is out of
    // use.
    const send: Control['send'] = (call) => borrowed.send(call);
    connection.whenCollected(send, borrowed);

    const control: Control = { send, stop: (reason) => borrowed.stop(reason), borrowed };
    if (type === 'remote') return createRemote(control);
    const value = isCallable
      ? (...args: unknown[]) => makeCall(send, [], args)
      : createStream(type, control);
    controls.set(value, control);
    return value;
  }

  const abort = (handle: number, reason: unknown) => controllers.get(handle)?.abort(reason);

  function fill({ handle, isAborted, reason }: LoanDescription): void {
    if (isAborted) abort(handle, reason);
  }

  function close(error: Error): void {
    for (const stream of connection.streams) stream.stop(error);
    for (const controller of controllers.values()) controller.abort(error);
    controllers.clear();
  }

  return { create, fill, abort, close, forget: (handle: number) => controllers.delete(handle) };
}
