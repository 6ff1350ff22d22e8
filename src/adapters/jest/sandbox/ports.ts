// Message ports that copy within the test's realm, and hold no handle that would keep Jest running.
import { clone, cloneError } from './clone';
import { createEvent, later, Target, TEST, type Agent } from './events';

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
    const ports = new Map<MessagePort, MessagePort>();
    const data = clone(value, list, (object) => {
      if (!(object instanceof MessagePort)) return object;
      if (!ends.has(object)) throw cloneError('A MessagePort has been transferred already.');
      ports.set(object, new MessagePort(TEST, ends.get(object)!));
      return ports.get(object)!;
    });
    for (const port of ports.keys()) {
      ends.get(port)!.stop();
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
      const message = receiver && this.#queue.shift();
      if (!message) return;
      for (const port of message.ports) port.agent = receiver.agent;
      receiver.dispatchEvent(createEvent('message', message));
    });
  }
}

const ends = new WeakMap<object, End>();

export class MessagePort extends Target {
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
