// Tells the other end of a connection when a signal that it was given aborts.
import { addAbortListener, removeAbortListener, type AbortListener } from '../signals';
import type { LoanDescription } from '../values/descriptions';
import { sendable } from '../values/errors';
import type { Connection } from './connection';

type SignalRef = Pick<WeakRef<AbortSignal>, 'deref'>;

/**
 * Most signals never abort, so the connection must not keep them. `WeakRef` is newer than ES2020.
 */
const refTo = (signal: AbortSignal): SignalRef =>
  globalThis.WeakRef ? new WeakRef(signal) : { deref: () => signal };

export function createSignalLender(connection: Connection) {
  const handles = new WeakMap<AbortSignal, number>();
  const followed = new Map<AbortListener, SignalRef>();
  let lastHandle = 0;

  function follow(ref: SignalRef, handle: number): void {
    const listener: AbortListener = (reason) =>
      connection.send({ type: 'abort', handle, reason: sendable(reason) });
    followed.set(listener, ref);
    addAbortListener(ref.deref()!, listener);
    const stop = () => {
      followed.delete(listener);
      connection.send({ type: 'forget', handle });
    };
    connection.whenCollected(ref.deref()!, { stop });
  }

  function lend(signal: AbortSignal): LoanDescription {
    if (!handles.has(signal)) {
      handles.set(signal, ++lastHandle);
      follow(refTo(signal), lastHandle);
    }
    const { aborted: isAborted, reason } = signal;
    return { type: 'AbortSignal', handle: handles.get(signal)!, isAborted, reason };
  }

  function close(): void {
    for (const [listener, ref] of followed) {
      const signal = ref.deref();
      if (signal) removeAbortListener(signal, listener);
    }
  }

  return { lend, close };
}
