// Notices the end of a SharedWorker, which a browser tells to nobody, and a script that did not
// load, for which Chromium now and then fires no event.
import { ignore, NOT_LOADED } from '../failures';
import { startBackgroundTimer, stopTimer, type Timer } from '../timers';
import { listen } from '../wire/line';
import { encode, peek, type NotificationMessage } from '../wire/protocol';

/**
 * How long the page waits before it connects again to see whether the worker is there. It does so
 * if the worker's `hello` has not come, and, without Web Locks, while calls are open.
 */
const LOOK_AFTER_MS = 3000;

/** How long the page waits for messages that are on their way, before it takes a worker for gone. */
const LAST_MESSAGES_MS = 200;

export function watchSharedWorker(connect: () => SharedWorker, onExit: (cause: string) => void) {
  const stopping = new AbortController();
  let instance: number | undefined;
  let hasLock = false;
  let isAwaited = false;
  let isLooking = false;
  let timer: Timer;

  const onEnd = () => onExit(instance === undefined ? NOT_LOADED : 'the browser has ended it');

  function onNotification(notification: NotificationMessage): void {
    if (notification.type === 'hello') instance = notification.instance;
    if (notification.type === 'watch') {
      hasLock = true;
      // The lock comes free when the worker has ended. Its last messages may still be on their way.
      const onFree = () => void startBackgroundTimer(onEnd, LAST_MESSAGES_MS);
      const options = { mode: 'shared', signal: stopping.signal } as const;
      navigator.locks.request(notification.lockName, options, onFree).catch(ignore);
    }
    review();
  }

  function review(): void {
    const isInDoubt = instance === undefined || (isAwaited && !hasLock);
    const mustLook = isInDoubt && !isLooking && !stopping.signal.aborted;
    if (mustLook) timer ??= startBackgroundTimer(look, LOOK_AFTER_MS);
    else timer = stopTimer(timer);
  }

  /** Connects once more. A worker that is only busy answers late, and a new one as another. */
  function look(): void {
    isLooking = true;
    review();
    const worker = connect();
    const { port } = worker;
    worker.addEventListener('error', onEnd);
    listen(port, (packet) => {
      const message = packet && peek(packet);
      if (!message) return;
      port.postMessage(encode({ type: 'close' }));
      port.close();
      isLooking = false;
      // The comparison waits, because the `hello` of a slow start may reach the first port later.
      startBackgroundTimer(() => {
        if (message.type !== 'hello' || message.instance !== instance) onEnd();
      }, LAST_MESSAGES_MS);
      review();
    });
    port.start();
  }

  review();
  return {
    onNotification,
    setAwaited(given: boolean): void {
      isAwaited = given;
      review();
    },
    stop(): void {
      stopping.abort();
      review();
    },
  };
}
