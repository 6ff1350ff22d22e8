// Describes the special values that this end of a connection sends, and keeps what the other end
// may call.
import { describeError, isError } from './errors';
import {
  Handle,
  Kind,
  Special,
  type Description,
  type Message,
  type Send,
  type Transport,
} from './protocol';
import { controls, loans, registry, type Describe, type Loan } from './registry';
import { cloning, envelope, isPlain, mustMove, pack } from './values';

/** By handle. A method keeps the object that it was found in. */
export type Lent = Map<number, [loan: Loan, owner?: object]>;

function specialOf(value: object): Special | undefined {
  if (typeof value === 'function') return Special.Function;
  const control = controls.get(value);
  if (control && !control.step) return Special.Remote;
  // A web stream can be iterated too, but moves whole.
  if (Symbol.asyncIterator in value) return mustMove(value) ? undefined : Special.Iterator;
  if (isPlain(value)) return undefined;
  return isError(value) ? Special.Error : value instanceof AbortSignal ? Special.Signal : undefined;
}

/** A trial that lends nothing and moves nothing. */
export function canSend(read: () => unknown): boolean {
  try {
    const [message] = pack(envelope(read()), (value) =>
      specialOf(value) || mustMove(value) ? [Special.Function] : undefined,
    );
    return cloning.clone(message) !== null;
  } catch {
    return false;
  }
}

/**
 * The function that it returns posts a message that can be cloned. `forget` is for a signal that is
 * gone.
 */
export function createLender(lent: Lent, send: Send, forget: (signal: object, id: number) => void) {
  const signalIds = new WeakMap<AbortSignal, number>();
  let lastId: number = Handle.Dispose;

  function describeSignal(signal: AbortSignal): Description {
    if (!signalIds.has(signal)) {
      // Negative, to tell it from a handle.
      const id = -++lastId;
      signalIds.set(signal, id);
      forget(signal, id);
      signal.addEventListener('abort', () => send(Kind.Abort, id, sendable(signal.reason)));
    }
    return [Special.Signal, signalIds.get(signal), signal.aborted, signal.reason];
  }

  function describe(value: object, owner?: object): Description | undefined {
    const special = specialOf(value);
    const instance =
      special === Special.Remote ? undefined : registry.describeInstance?.(value, describer);
    if (instance || !special) return instance;
    if (special === Special.Error) return describeError(value as Error, canSend);
    if (special === Special.Signal) return describeSignal(value as AbortSignal);

    const [connection, handle] = controls.get(value)?.home ?? [];
    if (connection === lent) return [Special.Home, handle];
    if (special === Special.Iterator)
      value = (value as AsyncIterable<unknown>)[Symbol.asyncIterator]();
    if (!loans.get(value)?.value) loans.set(value, { value });
    lent.set(++lastId, [loans.get(value)!, owner]);
    return [special, lastId];
  }

  /** Within one message, a value that is sent twice arrives as one. */
  function describer(): Describe {
    const known = new Map<object, Description>();
    return (value, holder) => {
      // One method in two objects has a `this` for each.
      if (
        typeof value === 'function' &&
        !Array.isArray(holder) &&
        /\b(this|super)\b/.test(Function.toString.call(value))
      ) {
        return describe(value, holder);
      }
      const description = known.get(value) ?? describe(value);
      if (description) known.set(value, description);
      return description;
    };
  }

  return (message: Message, transport: Transport): void => {
    let newId = lastId;
    try {
      transport.postMessage(...pack(message, describer()));
    } catch (error) {
      while (newId < lastId) lent.delete(++newId);
      throw error;
    }
  };
}

/** For a value that explains a failure: its text is better than silence. */
export const sendable = (reason: unknown): unknown =>
  canSend(() => reason) ? reason : String(reason);
