const listeners = new Set();

export function subscribe(listener, signal) {
  listeners.add(listener);
  signal.onabort = () => listeners.delete(listener);
}

export function publish(event) {
  for (const listener of listeners) listener(event).catch(() => {});
}

export const count = () => listeners.size;
