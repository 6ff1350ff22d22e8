// The page's side of a worker on Node. Only a launcher for Node imports this. It is given Node's
// modules, since output that also runs in browsers must not import them.
import type * as AsyncHooks from 'node:async_hooks';
import type * as Os from 'node:os';
import type * as WorkerThreads from 'node:worker_threads';
import type { Packet } from '../values/packet';
import { Inbox } from '../wire/inbox';
import { keepAsyncContext } from './node-context';
import { disposeBeforeExit } from './node-exit';
import { PRINTED } from './node-output';
import type { Bundled, Thread, ThreadEvents } from './thread';

export function onNode(
  bundled: Bundled,
  workerThreads: typeof WorkerThreads,
  asyncHooks: typeof AsyncHooks,
  os: typeof Os,
): Bundled {
  keepAsyncContext(asyncHooks);
  return {
    ...bundled,
    cores: os.availableParallelism(),
    openThread({ label, threadOptions }, events) {
      const worker = bundled.start({ name: label, ...threadOptions }) as WorkerThreads.Worker;
      return openNodeThread(worker, workerThreads, events);
    },
  };
}

/** Node's listeners cannot keep a message from each other, so the line is a channel of its own. */
function openNodeThread(
  worker: WorkerThreads.Worker,
  { MessageChannel, receiveMessageOnPort }: typeof WorkerThreads,
  events: ThreadEvents,
): Thread {
  const { port1: port, port2: workersPort } = new MessageChannel();
  worker.postMessage(workersPort, [workersPort]);

  const inbox = createInbox();
  const onMessage = (message?: Packet | typeof PRINTED) =>
    message === PRINTED ? inbox.waitForOutput() : inbox.add(() => events.receive(message));
  port.on('message', onMessage);
  port.on('messageerror', () => onMessage());
  port.unref();

  // Node knows nothing of our channel, so what the worker has last sent may not have been read.
  function readRemaining(): void {
    try {
      for (let next; (next = receiveMessageOnPort(port));) onMessage(next.message as Packet);
    } catch {
      // The call of an unreadable message is rejected with all others that are still open.
    }
  }

  let thrown: unknown;
  worker.on('error', (error) => (thrown = error));
  worker.on('exit', (code) => {
    readRemaining();
    inbox.add(() => events.onExit(thrown ?? `it exited with code ${code}`));
  });

  return {
    worker,
    post: (packet, transfer) => port.postMessage(packet, transfer as never),
    setAwaited: (isAwaited) => (isAwaited ? worker.ref() : worker.unref()),
    onNotification: disposeBeforeExit,
    terminate() {
      port.close();
      return worker.terminate();
    },
  };
}

/**
 * Runs deliveries in order. A worker's output takes another way to the page than its answers, and
 * an answer may end the process. So an answer that follows output waits for the event loop to poll.
 */
function createInbox() {
  const inbox = new Inbox();
  /** The number of times that the worker has printed, and for how many the loop has polled since. */
  let printed = 0;
  let polled = 0;

  function pauseFor(output: number): void {
    if (output <= polled) return;
    const covered = printed;
    inbox.pause();
    // The first of these runs in the current turn of the loop.
    setImmediate(() =>
      setImmediate(() => {
        polled = covered;
        inbox.resume();
      }),
    );
  }

  return {
    add: (deliver: () => void) => inbox.add(deliver),
    waitForOutput() {
      const output = ++printed;
      inbox.add(() => pauseFor(output));
    },
  };
}
