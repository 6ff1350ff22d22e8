// Makes what this thread uses in the place of the values that the other end has lent.
import type { Control } from '../calls/call';
import { createRemote } from '../calls/remote';
import { controls, registry, type LoansOfCall } from '../registry';
import type { LoanDescription } from '../values/descriptions';
import { Borrowed, BorrowedStream } from './borrowed';
import { BorrowedFunctions } from './borrowed-functions';
import type { Connection, ConnectionOptions } from './connection';
import { createStream } from './streams';

/** What one packet has brought. */
export interface Arrivals {
  /** Whether the packet is a call, which will run with `loans` in its context. */
  isCall: boolean;
  /** Whether that call is the one of the factory. */
  isStart?: boolean;
  loans?: LoansOfCall;
  streams?: BorrowedStream[];
}

export function createBorrower(
  connection: Connection,
  { makeCallback, onBorrow, watch }: ConnectionOptions,
  originalOf: (handle: number) => unknown,
) {
  const controllers = new Map<number, AbortController>();
  const functions = new BorrowedFunctions(connection);

  function controllerOf(handle: number): AbortController {
    if (!controllers.has(handle)) controllers.set(handle, new AbortController());
    return controllers.get(handle)!;
  }

  function controlOf(borrowed: Borrowed): Control {
    // Whatever the user can call holds this function. Once it is collected, the value is out of
    // use.
    const send: Control['send'] = (call) => borrowed.send(call);
    connection.whenCollected(send, borrowed);
    onBorrow?.();
    return { send, stop: (reason) => borrowed.stop(reason), makeCall: makeCallback, borrowed };
  }

  function create({ type, handle, identity }: LoanDescription, arrivals: Arrivals): unknown {
    switch (type) {
      case 'home':
        return originalOf(handle);
      case 'AbortSignal':
        return controllerOf(handle).signal;
      case 'remote':
        return createRemote({
          ...controlOf(new Borrowed(connection, handle)),
          watch,
        });
      case 'function':
        if (arrivals.isCall && registry.loansOfCall) arrivals.loans ??= new WeakMap();
        return functions.get(identity!, controlOf(new Borrowed(connection, handle)), arrivals);
      default: {
        const borrowed = new BorrowedStream(connection, handle);
        const control = controlOf(borrowed);
        const stream = createStream(type, control);
        controls.set(stream, control);
        (arrivals.streams ??= []).push(borrowed);
        return stream;
      }
    }
  }

  function close(error: Error): void {
    for (const stream of connection.streams) stream.stop(error);
    for (const controller of controllers.values()) controller.abort(error);
    controllers.clear();
  }

  return {
    create,
    close,
    hasSignal: (handle: number) => controllers.has(handle),
    abort: (handle: number, reason: unknown) => controllerOf(handle).abort(reason),
    forget: (handle: number) => controllers.delete(handle),
  };
}
