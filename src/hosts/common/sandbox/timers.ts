// A worker's timers are the test's, looked up at each call, so that fake ones apply.
import { hasEnded, runIn, type Agent } from './events';

type Callback = (...args: unknown[]) => void;
type Timer = { unref?(): unknown };

const call = (name: string, ...args: unknown[]): unknown =>
  (Reflect.get(globalThis, name) as (...all: unknown[]) => unknown)(...args);

/** They end with the worker. `pending` has those that would keep a thread of Node's running. */
export function timersOf(agent: Agent, pending: Set<unknown>): Record<string, unknown> {
  const clearer = (name: string) => (timer: unknown) => {
    pending.delete(timer);
    call(name, timer);
  };

  const starter =
    (kind: 'Timeout' | 'Interval') =>
    (callback: Callback, delay?: number, ...args: unknown[]) => {
      function fire(): void {
        if (kind === 'Timeout') pending.delete(timer);
        if (hasEnded(agent)) call(`clear${kind}`, timer);
        else runIn(agent, () => callback(...args));
      }
      const timer = call(`set${kind}`, fire, delay) as Timer;
      pending.add(timer);
      // No timer keeps the process alive, so to the worker `unref` means only that it is not pending.
      if (timer.unref?.()) timer.unref = () => (pending.delete(timer), timer);
      return timer;
    };

  return {
    setTimeout: starter('Timeout'),
    setInterval: starter('Interval'),
    clearTimeout: clearer('clearTimeout'),
    clearInterval: clearer('clearInterval'),
    queueMicrotask: (callback: () => void) =>
      void Promise.resolve().then(() => runIn(agent, callback)),
  };
}
