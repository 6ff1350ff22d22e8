// `Worker` and `SharedWorker`, as the test and each worker see them.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { runner, type Origin } from './contract';
import { createEvent, later, Target, type Agent } from './events';
import { End, MessagePort, type Transfer } from './ports';
import { errorEvent, Thread, type Main, type ThreadOptions } from './thread';

/** What a fake passes in the place of a URL, when the worker is more than a file. */
export class Script {
  constructor(
    readonly url: string,
    readonly main: Main,
    /** Scripts for which this is the same are one SharedWorker. */
    readonly identity = url,
  ) {}
}

export type Source = string | URL | Script;

export interface Classes {
  Worker: new (
    source: Source,
    options?: { name?: string },
  ) => Target & Pick<MessagePort, 'postMessage'> & { terminate(): void };
  SharedWorker: new (
    source: Source,
    options?: string | { name?: string },
  ) => Target & { port: MessagePort };
  /** The test or the worker whose code uses these classes. */
  creator: Agent;
  boot(thread: Thread, source: Source, options: Omit<ThreadOptions, 'fakesOf'>): Promise<void>;
}

export type FakesOf = (origin: Origin, classes: Classes) => ReturnType<ThreadOptions['fakesOf']>;

export function toScript(source: Source): Script {
  if (source instanceof Script) return source;
  const url = String(source);
  return new Script(url, (registry) => {
    if (!url.startsWith('file:')) throw new Error(noFile(url));
    const file = fileURLToPath(url);
    return registry.import(createRequire(file), file);
  });
}

const noFile = (url: string) =>
  `${runner.prefix} the worker ${url} is not a file of the project, and a test has no server. ` +
  `Name the file by a relative path. ${runner.transformAdvice}`;

const sharedWorkers = new Map<string, { thread: Thread; ready: Promise<void>; owners: Target[] }>();

export function createClasses(creator: Agent, fakesOf: FakesOf): Classes {
  function boot(
    thread: Thread,
    source: Source,
    options: Omit<ThreadOptions, 'fakesOf'>,
  ): Promise<void> {
    const { url, main } = toScript(source);
    const classes = createClasses(thread, fakesOf);
    const location = new URL(url, 'file:///');
    return thread.start(main, {
      ...options,
      members: {
        Worker: classes.Worker,
        location,
        close: () => thread.close(),
        ...options.members,
      },
      fakesOf: (origin) => fakesOf(origin, classes),
    });
  }

  /** An error that nobody listens for goes on to the creator, and in the end fails the test. */
  const tell = (owners: Target[], error: unknown) =>
    later(creator, () => {
      if (!owners.some((owner) => owner.isListening('error'))) throw error;
      for (const owner of owners) owner.dispatchEvent(errorEvent(error, { isInWorker: false }));
    });

  class Worker extends Target {
    readonly #end: End;
    readonly #thread = new Thread(creator, (error) => tell([this], error));

    constructor(source: Source, options: { name?: string } = {}) {
      super(creator, 'message', 'messageerror', 'error');
      const [outer, inner] = End.pair();
      const thread = this.#thread;
      const members = {
        name: options.name ?? '',
        postMessage: (value: unknown, transfer?: Transfer) => inner.send(value, transfer),
      };
      this.#end = outer;
      outer.start(this);
      void boot(thread, source, { kind: 'Dedicated', members }).then(() =>
        inner.start(thread.events),
      );
    }

    postMessage(value: unknown, transfer?: Transfer): void {
      this.#end.send(value, transfer);
    }

    terminate(): void {
      this.#thread.terminate();
      this.#end.close();
    }
  }

  class SharedWorker extends Target {
    readonly port: MessagePort;

    constructor(source: Source, options: string | { name?: string } = {}) {
      super(creator, 'error');
      const name = typeof options === 'string' ? options : (options.name ?? '');
      const key = JSON.stringify([toScript(source).identity, name]);
      if (sharedWorkers.get(key)?.thread.isClosed !== false) {
        const owners: Target[] = [];
        const thread = new Thread(creator, (error) => tell(owners, error));
        sharedWorkers.set(key, {
          thread,
          owners,
          ready: boot(thread, source, { kind: 'Shared', members: { name } }),
        });
      }

      const { thread, ready, owners } = sharedWorkers.get(key)!;
      const [outer, inner] = End.pair();
      const port = new MessagePort(thread, inner);
      this.port = new MessagePort(creator, outer);
      owners.push(this);
      void ready.then(() =>
        thread.events.dispatchEvent(createEvent('connect', { ports: [port], source: port })),
      );
    }
  }

  return { Worker, SharedWorker, boot, creator };
}
