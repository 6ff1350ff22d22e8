// One end of a conversation. Both ends are alike: each can call what the other has lent it.
import type { Call, MakeCall, Send } from '../calls/call';
import { sendingError } from '../failures';
import { registry } from '../registry';
import { SLOTS_INDEX, type Packet } from '../values/packet';
import { unpack } from '../values/unpack';
import { createAnswerer, type Invoke } from './answerer';
import type { BorrowedStream } from './borrowed';
import { createBorrower, type Arrivals } from './borrower';
import { createCaller } from './caller';
import { createLender } from './lender';
import type { Line, Receive } from './line';
import {
  decode,
  encode,
  OwnHandle,
  peek,
  type CallMessage,
  type Message,
  type NotificationMessage,
} from './protocol';
import { createWork, type Work, type WorkItem, type WorkType } from './work';

interface Stoppable {
  stop(): void;
}

export interface Connection {
  work: Work;
  /** The other end's streams that are being read here. */
  streams: Set<BorrowedStream>;
  /** Only the page's end has a family, which is the same for all the workers of one remote. */
  family?: object;
  /** Once the connection is closed, calls reject with this. */
  error?: Error;
  receive: Receive;
  /** Throws if a value cannot be cloned. `origin` is the call that the message is of. */
  send(message: Message, origin?: Call): void;
  /** Sends a message that has a reason. If that cannot be cloned, its text is better than silence. */
  explain(message: Message & { reason: unknown }): void;
  /** Gives the call's id, unless it could not be sent. */
  call(handle: number, call: Call, type: WorkType, task?: number): number | undefined;
  /** Gives this end's calls and steps that have not been answered. */
  openItems(): Iterable<WorkItem>;
  /** Notes a call of the other end's that will be received later, so that it counts as arrived. */
  expect(message: CallMessage): void;
  hasSignal(handle: number): boolean;
  /** Gives the call that has lent the value with this handle. */
  originOf(handle: number): Call | undefined;
  /** A pool sets this, to learn of each call just before it is posted. */
  beforeCall?(call: Call): void;
  /** A worker sets this, to learn of each call of a callback once it is posted. */
  onCallback?(call: Call, id: number): void;
  /** Stops `loan` once `value` is collected, if it ever is. `loan` must not refer to `value`. */
  whenCollected(value: object, loan: Stoppable): void;
  /** Rejects calls, ends streams and aborts signals, in both directions. */
  close(error: Error): void;
}

export interface ConnectionOptions {
  family?: object;
  /** Is given each call of a reference. */
  watch?: Send;
  onNotification(notification: NotificationMessage): void;
  /** Is called after each change of `work`. */
  onChange?(): void;
  /** Tells whether the other end is now waiting for the answer to its call. */
  onAwaited?(id: number, isAwaited: boolean): void;
  /** Only a worker has the rest. This runs the calls of the handles that every worker has. */
  invokeOwn?: Invoke;
  makeCallback?: MakeCall;
  /** Gives what the call of a callback resolves with, if its result has stayed on the page. */
  wrapKept?(getter: object): unknown;
  /** Is called for each value that is borrowed. */
  onBorrow?(): void;
}

export function connect(line: Line, options: ConnectionOptions): Connection {
  const { family, onNotification, onChange, invokeOwn, wrapKept } = options;
  const collector =
    globalThis.FinalizationRegistry && new FinalizationRegistry<Stoppable>((loan) => loan.stop());
  let hasHeard = false;

  const connection: Connection = {
    work: createWork(onChange),
    streams: new Set(),
    family,
    receive,
    send,
    explain,
    call: (handle, call, type, task) => caller.call(handle, call, type, task),
    openItems: () => caller.openCalls.values(),
    expect: (message) => answerer.expect(message),
    hasSignal: (handle) => borrower.hasSignal(handle),
    originOf: (handle) => lender.originOf(handle),
    whenCollected: (value, loan) => collector?.register(value, loan),
    close,
  };
  const caller = createCaller(connection);
  const lender = createLender(connection, line);
  const borrower = createBorrower(connection, options, lender.originalOf);
  const answerer = createAnswerer(connection, options, (handle, path, args) =>
    (handle > OwnHandle.Last ? lender.invoke : invokeOwn!)(handle, path, args),
  );

  function send(message: Message, origin?: Call): void {
    if (!connection.error) lender.post(encode(message), origin);
  }

  function explain(message: Message & { reason: unknown }): void {
    try {
      send(message);
    } catch {
      send({ ...message, reason: String(message.reason) } as Message);
    }
  }

  function dispatch(message: Message, arrivals: Arrivals): unknown {
    switch (message.type) {
      case 'call':
        if (!arrivals.loans) return answerer.answer(message);
        return registry.loansOfCall!.run(arrivals.loans, () => answerer.answer(message));
      case 'return':
      case 'throw':
        return caller.settle(message, arrivals);
      case 'keep':
        return caller.settle({ ...message, value: wrapKept!(message.value as object) }, arrivals);
      case 'read':
        return message.callIds.forEach(answerer.noteRead);
      case 'release':
        return lender.release(message.handle);
      case 'abort':
        return borrower.abort(message.handle, message.reason);
      case 'forget':
        return borrower.forget(message.handle);
      case 'check':
        send({ type: 'lost', callIds: message.callIds.filter((id) => !answerer.isOpen(id)) });
        return message.wantsReply && check(false);
      case 'lost':
        return message.callIds.forEach((id) => caller.failToRead(id, 'it is too deep to read'));
      default:
        return onNotification(message);
    }
  }

  /** Only the two ends together can tell which call an unreadable packet belonged to. */
  function check(wantsReply: boolean): void {
    send({ type: 'check', callIds: caller.openIds(), wantsReply });
  }

  /** Handles a message that holds a value which this thread cannot make. */
  function refuse(message: Message, cause: unknown, arrivals: Arrivals): void {
    if (message.type === 'call')
      answerer.reply('throw', message, sendingError(message.path, cause));
    else if ('id' in message) caller.failToRead(message.id, cause);
    else dispatch({ ...message, reason: cause } as Message, arrivals);
  }

  function receive(packet?: Packet): void {
    if (connection.error) return;
    if (!packet) return check(true);
    hasHeard = true;
    if (!packet[SLOTS_INDEX]) return void dispatch(peek(packet), { isCall: false });

    const head = peek(packet);
    const isCall = head.type === 'call';
    const arrivals: Arrivals = { isCall, isStart: isCall && head.handle === OwnHandle.Start };
    let contents: unknown[];
    try {
      contents = unpack(packet, (loan) => borrower.create(loan, arrivals));
    } catch (cause) {
      return refuse(head, cause, arrivals);
    }
    dispatch(decode(contents), arrivals);
  }

  function close(error: Error): void {
    if (connection.error) return;
    connection.error = error;
    caller.rejectAll(error);
    borrower.close(error);
    // A worker that never loaded has not touched its streams, and the next one may read them.
    lender.close(hasHeard);
  }

  return connection;
}
