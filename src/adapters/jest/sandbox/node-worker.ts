// The `Worker` of `worker_threads`, for calls that a Node target bundles: messages, errors,
// `workerData` and exit.
import { EventEmitter } from 'node:events';
import threads from 'node:worker_threads';
import { clone } from './clone';
import { later, Target } from './events';
import { End, type Transfer } from './ports';
import { Thread } from './thread';
import type { Classes, Source } from './workers';

/** Gives an emitter the messages that arrive at an end, and the means to answer. */
function attach(emitter: EventEmitter, receiver: Target, end: End): EventEmitter {
  receiver.addEventListener('message', (event) =>
    emitter.emit('message', (event as Event & { data: unknown }).data),
  );
  const postMessage = (value: unknown, transfer?: Transfer) => end.send(value, transfer);
  return Object.assign(emitter, { postMessage, ref() {}, unref() {} });
}

export const nodeWorkerClass = ({ creator, boot }: Classes): unknown =>
  class Worker extends EventEmitter {
    readonly #thread = new Thread(creator, (error) => {
      later(creator, () => this.emit('error', error));
      void this.terminate();
    });

    constructor(source: Source, { workerData }: { workerData?: unknown } = {}) {
      super();
      const [outer, inner] = End.pair();
      const receiver = new Target(creator);
      const { events } = this.#thread;
      attach(this, receiver, outer);
      outer.start(receiver);

      const parentPort = attach(new EventEmitter(), events, inner);
      const inside = { ...threads, isMainThread: false, parentPort, workerData: clone(workerData) };
      const overrides = new Map(
        ['worker_threads', 'node:worker_threads'].map((request) => [request, inside]),
      );
      void boot(this.#thread, source, { kind: 'Dedicated', members: {}, overrides }).then(() =>
        inner.start(events),
      );
    }

    async terminate(): Promise<number> {
      if (!this.#thread.isClosed) later(creator, () => this.emit('exit', 1));
      this.#thread.terminate();
      return 1;
    }
  };
