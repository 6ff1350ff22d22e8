// Keeps the calls that reach a worker while it starts. They stay packed, since the module that
// registers their classes may be still loading, and then run one by one as if they had just come.
import type { Packet } from '../values/packet';
import type { Connection } from '../wire/connection';
import { Inbox } from '../wire/inbox';
import { disarm, OwnHandle, peek, type Message } from '../wire/protocol';

/** These have no part in the order of calls. */
const PASSING = /^(check|lost|close|watch|withdraw|ready)$/;

export class EarlyCalls {
  /** This waits for the factory's module, and `untilReady` for its result and `setup`. */
  private readonly untilLoaded = new Inbox();
  private readonly untilReady: Inbox;
  private readonly packets = new Map<number, Packet>();
  private hasStarted = false;

  constructor(
    private readonly connection: Connection,
    nextTask?: () => Promise<void>,
  ) {
    this.untilReady = new Inbox(nextTask);
    this.untilLoaded.pause();
    this.untilReady.pause();
  }

  onLoaded(): void {
    this.untilLoaded.resume();
  }

  onReady(): void {
    this.untilReady.resume();
  }

  withdraw(id: number): void {
    const packet = this.packets.get(id);
    if (packet) disarm(packet);
  }

  readonly receive = (packet?: Packet): void => {
    const { connection, untilLoaded, untilReady } = this;
    if (!packet || (untilLoaded.isOpen && untilReady.isOpen)) return connection.receive(packet);
    const message = peek(packet);
    if (PASSING.test(message.type)) return connection.receive(packet);

    if (message.type === 'call') {
      connection.expect(message);
      this.packets.set(message.id, packet);
    }
    const deliver = () => {
      if (message.type === 'call') this.packets.delete(message.id);
      connection.receive(packet);
    };
    untilLoaded.add(() => (this.mayBeAwaited(message) ? deliver() : untilReady.add(deliver)));
  };

  /** Whether the factory or `setup` may need this message before it can return. */
  private mayBeAwaited(message: Message): boolean {
    switch (message.type) {
      case 'call':
        this.hasStarted = true;
        return (
          message.handle === OwnHandle.Start ||
          message.handle === OwnHandle.Setup ||
          message.handle > OwnHandle.Last
        );
      case 'abort':
        // A signal in `args` that is aborted already is told of ahead of the start.
        return !this.hasStarted || this.connection.hasSignal(message.handle);
      default:
        return 'value' in message;
    }
  }
}
