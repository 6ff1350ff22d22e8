const listeners = [];
const open = { streams: 0, signals: 0 };

export function listen(listener, signal) {
  listeners.push(listener);
  open.signals++;
  signal.onabort = () => open.signals--;
}

export async function* feed() {
  open.streams++;
  try {
    for (;;) yield 1;
  } finally {
    open.streams--;
  }
}

export async function report() {
  const outcomes = await Promise.allSettled(listeners.map((listener) => listener()));
  await new Promise((resolve) => setTimeout(resolve));
  return { calls: outcomes.map(({ status, reason }) => reason?.name ?? status), ...open };
}
