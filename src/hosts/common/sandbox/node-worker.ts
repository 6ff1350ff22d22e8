// The `Worker` of `worker_threads`, for calls that a Node target bundles: messages, errors,
// `workerData` and exit.
import { EventEmitter } from 'node:events';
import { clearInterval, setInterval } from 'node:timers';
import threads from 'node:worker_threads';
import { clone } from './clone';
import { hasEnded, later, Target } from './events';
import { watchRequests } from './node-requests';
import { End, type Transfer } from './ports';
import { Thread } from './thread';
import type { Classes, Source } from './workers';

/** How often a thread looks whether it has anything left to do. */
const IDLE_CHECK_MS = 5;

/** An emitter of the messages that arrive at an end, with the means to answer. */
class Port extends EventEmitter {
  isClosed = false;
  isReferenced = true;
  readonly #end: End;

  constructor(end: End, receiver: Target) {
    super();
    this.#end = end;
    receiver.addEventListener('message', (event) => {
      if (!this.isClosed) this.emit('message', (event as Event & { data: unknown }).data);
    });
  }

  postMessage(value: unknown, transfer?: Transfer): void {
    if (!this.isClosed) this.#end.send(value, transfer);
  }

  ref(): void {
    this.isReferenced = true;
  }

  unref(): void {
    this.isReferenced = false;
  }
}

class ParentPort extends Port {
  get keepsThreadRunning(): boolean {
    return !this.isClosed && this.isReferenced && this.listenerCount('message') > 0;
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    void Promise.resolve().then(() => this.emit('close'));
  }
}

export const nodeWorkerClass = ({ creator, boot }: Classes): unknown =>
  class Worker extends Port {
    readonly #parentPort: ParentPort;
    readonly #thread = new Thread(creator, (error) => {
      later(creator, () => this.emit('error', error));
      this.#exit(1);
    });

    constructor(source: Source, { workerData }: { workerData?: unknown } = {}) {
      const [outer, inner] = End.pair();
      const receiver = new Target(creator);
      super(outer, receiver);
      outer.start(receiver);

      const thread = this.#thread;
      const parentPort = (this.#parentPort = new ParentPort(inner, thread.events));
      const ownProcess = Object.create(process, {
        exitCode: { writable: true },
        exit: { value: (code?: number) => this.#exit(code ?? ownProcess.exitCode ?? 0) },
      }) as { exitCode?: number };
      const ownThreads = {
        ...threads,
        isMainThread: false,
        parentPort,
        workerData: clone(workerData),
      };
      const overrides = new Map<string, unknown>([
        ['worker_threads', ownThreads],
        ['node:worker_threads', ownThreads],
      ]);

      const hasRequests = watchRequests(thread);
      const members = { process: ownProcess };
      void boot(thread, source, { kind: 'Dedicated', members, overrides }).then(() => {
        inner.start(thread.events);
        const check = setInterval(() => {
          const isBusy = parentPort.keepsThreadRunning || thread.timers.size > 0 || hasRequests();
          if (hasEnded(thread)) clearInterval(check);
          else if (!isBusy) this.#exit(ownProcess.exitCode ?? 0);
        }, IDLE_CHECK_MS).unref();
      });
    }

    async terminate(): Promise<number> {
      this.#exit(1);
      return 1;
    }

    /** The running code cannot be stopped, but nothing that it posts from now on arrives. */
    #exit(code: number): void {
      if (!this.#thread.isClosed) later(creator, () => this.emit('exit', code));
      this.#parentPort.isClosed = true;
      this.#thread.terminate();
    }
  };
