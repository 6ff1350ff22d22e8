// How the page learns whether a worker reads the result of a callback. A call is posted at once, so
// that progress arrives from a busy loop, and an `await` of it is seen only a moment later. The page
// waits for that word before it runs the callback, so that it can copy the result on its return.
import type { Call } from '../calls/call';
import { startTimer, stopTimer, type Timer } from '../timers';
import type { Packet } from '../values/packet';
import type { Connection } from './connection';
import { Inbox } from './inbox';
import { isCallback, peek, type CallMessage } from './protocol';

/** A worker that goes on computing has not awaited its callback, and sends no word until it stops. */
const WAIT_FOR_WORD_MS = 4;

/** The worker's side. */
export function tellOfReads(connection: Connection): void {
  let callIds: number[] | undefined;

  async function tellSoon(): Promise<void> {
    if (callIds) return;
    callIds = [];
    // `await` takes one tick to call `then`, and this function is ahead of it.
    await Promise.resolve().then();
    connection.send({ type: 'read', callIds });
    callIds = undefined;
  }

  connection.onCallback = (call: Call, id: number) => {
    void tellSoon();
    call.askForResult = () => {
      if (call.isSettled) return;
      void tellSoon();
      callIds!.push(id);
    };
  };
}

/** The page's side. `add` runs a step after all the packets that have been received. */
export function awaitReads(connection: Connection) {
  const inbox = new Inbox();
  let timer: Timer;

  function resume(): void {
    timer = stopTimer(timer);
    inbox.resume();
  }

  function add(step: () => void): void {
    inbox.add(step);
    if (!inbox.isOpen) resume();
  }

  function receive(packet?: Packet): void {
    if (packet && isCallback(packet)) {
      connection.expect(peek(packet) as CallMessage);
      timer ??= startTimer(resume, WAIT_FOR_WORD_MS);
      inbox.pause();
      inbox.add(() => connection.receive(packet));
    } else if (inbox.isOpen) {
      connection.receive(packet);
    } else if (packet && peek(packet).type === 'read') {
      connection.receive(packet);
      resume();
    } else {
      add(() => connection.receive(packet));
    }
  }

  return { receive, add };
}
