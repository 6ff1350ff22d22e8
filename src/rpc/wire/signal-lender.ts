// Tells the other end of a connection when a signal that it was given aborts.
import { addAbortListener, removeAbortListener, type AbortListener } from '../signals';
import type { LoanDescription } from '../values/descriptions';
import { holdWeakly, type Weak } from '../weak';
import type { Connection } from './connection';

/**
 * This is a class because it must not refer to its signal. A closure could come to do so, once a
 * minifier has inlined the function that makes it.
 */
class LentSignal {
  constructor(
    private readonly connection: Connection,
    private readonly all: Set<LentSignal>,
    /** Most signals never abort, so the connection must not keep them. */
    readonly ref: Weak<AbortSignal>,
    readonly handle: number,
  ) {}

  readonly listener: AbortListener = (reason) =>
    this.connection.explain({ type: 'abort', handle: this.handle, reason });

  /** Is called when the signal has been collected. */
  stop(): void {
    this.all.delete(this);
    this.connection.send({ type: 'forget', handle: this.handle });
  }
}

export function createSignalLender(connection: Connection) {
  const handles = new WeakMap<AbortSignal, number>();
  const all = new Set<LentSignal>();
  let lastHandle = 0;

  function lend(signal: AbortSignal): LoanDescription {
    if (!handles.has(signal)) {
      const lent = new LentSignal(connection, all, holdWeakly(signal), ++lastHandle);
      handles.set(signal, lent.handle);
      all.add(lent);
      addAbortListener(signal, lent.listener);
      connection.whenCollected(signal, lent);
      // The news of an abort goes ahead of the packet, so the signal arrives aborted.
      if (signal.aborted) lent.listener(signal.reason);
    }
    return { type: 'AbortSignal', handle: handles.get(signal)! };
  }

  function close(): void {
    for (const { ref, listener } of all) {
      const signal = ref.deref();
      if (signal) removeAbortListener(signal, listener);
    }
  }

  return { lend, close };
}
