// A signal checks each new listener against all that it has, and Node warns of more than ten. So a
// signal gets one listener from us, however many calls and workers follow it.
export type AbortListener = (reason: unknown) => void;

const listenersOf = new WeakMap<AbortSignal, Set<AbortListener>>();

function tellListeners(this: AbortSignal): void {
  for (const listener of listenersOf.get(this)!) listener(this.reason);
}

export function addAbortListener(signal: AbortSignal, listener: AbortListener): void {
  const listeners = listenersOf.get(signal) ?? new Set();
  if (listeners.size === 0) {
    listenersOf.set(signal, listeners);
    signal.addEventListener('abort', tellListeners);
  }
  listeners.add(listener);
}

export function removeAbortListener(signal: AbortSignal, listener: AbortListener): void {
  const listeners = listenersOf.get(signal);
  listeners?.delete(listener);
  if (!listeners?.size) signal.removeEventListener('abort', tellListeners);
}
