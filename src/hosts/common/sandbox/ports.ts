// Message ports that copy within the test's realm, and hold no handle that would keep the process alive.
import { clearInterval, setInterval } from 'node:timers';
import { MessageChannel as NodeChannel, MessagePort as NodePort } from 'node:worker_threads';
import { clone, cloneError } from './clone';
import { createEvent, hasEnded, later, Target, TEST, type Agent } from './events';

export type Transfer = object[] | { transfer?: object[] };

interface Message {
  data: unknown;
  ports: MessagePort[];
}

/** One end of a channel. It outlives its port, which is replaced when it is transferred. */
export class End {
  other?: End;
  #queue: Message[] = [];
  #receiver?: Target;

  static pair(): [End, End] {
    const [first, second] = [new End(), new End()];
    [first.other, second.other] = [second, first];
    return [first, second];
  }

  send(value: unknown, transfer: Transfer = []): void {
    const list = [...(Symbol.iterator in transfer ? transfer : (transfer.transfer ?? []))];
    const ports = new Map<object, MessagePort>();
    const data = clone(value, list, (object) => {
      if (!(object instanceof MessagePort || object instanceof NodePort)) return object;
      ports.set(object, new MessagePort(TEST, endOf(object)));
      return ports.get(object)!;
    });
    for (const port of ports.keys()) {
      ends.get(port)?.stop();
      ends.delete(port);
    }
    if (!this.other) return;
    this.other.#queue.push({ data, ports: [...ports.values()] });
    this.other.#schedule();
  }

  start(receiver: Target): void {
    if (this.#receiver) return;
    this.#receiver = receiver;
    this.#queue.forEach(() => this.#schedule());
  }

  stop(): void {
    this.#receiver = undefined;
  }

  close(): void {
    if (this.other) this.other.other = undefined;
    this.other = undefined;
    this.#queue = [];
  }

  #schedule(): void {
    later(TEST, () => {
      const receiver = this.#receiver;
      const fetches = receiver?.agent.fetches;
      if (fetches?.size) return void Promise.allSettled(fetches).then(() => this.#schedule());
      const message = receiver && this.#queue.shift();
      if (!message) return;
      for (const port of message.ports) port.agent = receiver.agent;
      receiver.dispatchEvent(createEvent('message', message));
    });
  }
}

const ends = new WeakMap<object, End>();

function endOf(port: MessagePort | NodePort): End {
  if (port instanceof NodePort) {
    const [near, far] = End.pair();
    joinPorts(port, new MessagePort(TEST, near));
    return far;
  }
  if (!ends.has(port)) throw cloneError('A MessagePort has been transferred already.');
  return ends.get(port)!;
}

/** How often a port of Node's looks whether the test file has ended. */
const END_CHECK_MS = 50;

/** Passes messages both ways between a port of Node's and one of ours, until the test file ends. */
function joinPorts(theirs: NodePort, ours: MessagePort): void {
  theirs.addEventListener('message', (event) => {
    const { data, ports } = event as unknown as Message;
    ours.postMessage(data, [...ports]);
  });
  ours.addEventListener('message', (event) => {
    const { data, ports } = event as unknown as Message;
    const moved: NodePort[] = [];
    const copy = clone(data, ports, (port) => {
      const { port1, port2 } = new NodeChannel();
      joinPorts(port1, port as MessagePort);
      moved.push(port2);
      return port2;
    });
    theirs.postMessage(copy, moved);
  });
  ours.start();
  // The other port of Node's channel would keep the process alive.
  const watch = setInterval(() => hasEnded(TEST) && theirs.close(), END_CHECK_MS).unref();
  theirs.once('close', () => clearInterval(watch)).unref();
}

type Listener = (data: unknown) => void;

export class MessagePort extends Target {
  readonly #listeners = new WeakMap<Listener, (event: Event) => void>();

  constructor(agent: Agent, end: End) {
    super(agent, 'message', 'messageerror');
    ends.set(this, end);
  }

  get [Symbol.toStringTag]() {
    return 'MessagePort';
  }

  postMessage(value: unknown, transfer?: Transfer): void {
    if (!this.agent.isClosed) ends.get(this)?.send(value, transfer);
  }

  start(): void {
    ends.get(this)?.start(this);
  }

  close(): void {
    ends.get(this)?.close();
  }

  // The remaining public methods are those that a port has on Node.

  on(type: string, listener: Listener, options?: { once: boolean }): this {
    const withData = (event: Event) => listener((event as unknown as Message).data);
    this.#listeners.set(listener, withData);
    this.addEventListener(type, withData, options);
    this.handlerWasSet(type);
    return this;
  }

  once(type: string, listener: Listener): this {
    return this.on(type, listener, { once: true });
  }

  off(type: string, listener: Listener): this {
    this.removeEventListener(type, this.#listeners.get(listener) ?? null);
    return this;
  }

  ref(): void {}

  unref(): void {}

  protected override handlerWasSet(type: string): void {
    if (type === 'message') this.start();
  }
}

export const channelClassOf = (agent: Agent) =>
  class MessageChannel {
    port1: MessagePort;
    port2: MessagePort;

    constructor() {
      const [first, second] = End.pair();
      this.port1 = new MessagePort(agent, first);
      this.port2 = new MessagePort(agent, second);
    }
  };

/** The test has this where its environment has none. */
export const MessageChannel = channelClassOf(TEST);
