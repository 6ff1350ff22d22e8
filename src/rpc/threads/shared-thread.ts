// One page's connection to a SharedWorker. Only a launcher that may need one imports this.
import { ignore, PREFIX } from '../failures';
import { startTimer } from '../timers';
import { tagOf } from '../values/kinds';
import { openLine } from '../wire/line';
import { encode, peek, type NotificationMessage } from '../wire/protocol';
import { watchSharedWorker } from './shared-watch';
import { openWebThread, type Bundled, type Thread, type ThreadEvents } from './thread';

/**
 * The option `shared` chooses at run time. Where there is no SharedWorker, it has no effect. Calls
 * with the same factory have one file, so `defaultName` keeps those apart that give no name.
 */
export const orShared = (
  bundled: Bundled,
  startShared: Bundled['start'],
  defaultName: string,
): Bundled => ({
  ...bundled,
  openThread: (settings, events) =>
    settings.shared && globalThis.SharedWorker
      ? openSharedThread(
          () => startShared({ name: settings.name ?? defaultName }) as SharedWorker,
          settings.restart ? holdingClose(events) : events,
        )
      : openWebThread(bundled, settings, events),
});

/** The longest that a page waits for a worker to be gone. Its lock mostly tells sooner. */
const CLOSING_MS = 1000;

/**
 * A page that connects to a SharedWorker which is closing is never answered. So a page that will
 * connect again is told of the end only once the worker is gone.
 */
function holdingClose(events: ThreadEvents): ThreadEvents {
  let tell: (() => void) | undefined;
  return {
    ...events,
    receive(packet) {
      if (!packet || peek(packet).type !== 'close') return events.receive(packet);
      tell = () => events.receive(packet);
      startTimer(tell, CLOSING_MS);
    },
    onExit: (cause) => (tell ? tell() : events.onExit(cause)),
  };
}

function openSharedThread(connect: () => SharedWorker, events: ThreadEvents): Thread {
  const worker = connect();
  const { port } = worker;
  const { post } = openLine(port, events.receive);
  const notify = (notification: NotificationMessage) => post(encode(notification), []);
  // Under Jest there may be no page.
  const stopWatching = typeof document === 'object' ? watchPage(notify, events) : ignore;
  const watch = watchSharedWorker(connect, events.onExit);
  worker.addEventListener('error', events.onErrorEvent);
  port.start();

  function terminate(): void {
    notify({ type: 'close' });
    port.close();
    stopWatching();
    watch.stop();
  }

  const { onNotification, setAwaited } = watch;
  return { worker, post, check: refuseSharedMemory, onNotification, setAwaited, terminate };
}

/**
 * Has the worker learn of the page's end. A page that leaves says so, also on its way into the
 * back/forward cache, where it could answer no call. One that crashes only loses its Web Lock.
 */
function watchPage(
  notify: (notification: NotificationMessage) => void,
  { onPageHide }: ThreadEvents,
): () => void {
  let releaseLock: () => void;
  const released = new Promise<void>((resolve) => (releaseLock = resolve));
  const lockName = `${PREFIX} ${Math.random()}`;
  const hold = () => {
    notify({ type: 'watch', lockName });
    return released;
  };
  // Only a secure context has locks, and a sandboxed frame is refused them.
  navigator.locks?.request(lockName, hold).catch(ignore);

  addEventListener('pagehide', onPageHide);
  // A call from the user's own `pagehide` listener has connected again, too late for that event.
  if (window.event?.type === 'pagehide') queueMicrotask(onPageHide);

  return () => {
    removeEventListener('pagehide', onPageHide);
    // A page that holds a lock is kept out of the back/forward cache.
    releaseLock();
  };
}

/** These are posted without an error, and then dropped on arrival without a reason. */
export function refuseSharedMemory(value: object): void {
  const tag = tagOf(ArrayBuffer.isView(value) ? value.buffer : value);
  if (/^(SharedArrayBuffer|WebAssembly\.(Module|Memory))$/.test(tag)) {
    throw new TypeError(`a ${tag} cannot pass between a page and a SharedWorker`);
  }
}
