// One end of a conversation. Both ends are alike: each can call what the other has lent it.
import type { Call, Path, RunInContext } from '../calls/call';
import { cloneError } from '../failures';
import { isObject } from '../values/kinds';
import { contentsOf, type Packet } from '../values/packet';
import { unpack } from '../values/unpack';
import type { BorrowedStream } from './borrowed';
import { createBorrower } from './borrower';
import { createCaller } from './caller';
import { createLender } from './lender';
import type { Line, Receive } from './line';
import { decode, encode, OwnHandle, type CallMessage, type Message, type Notice } from './protocol';
import { createWork, type Work, type WorkType } from './work';

interface Stoppable {
  stop(): void;
}

export interface Connection {
  work: Work;
  /** The other end's streams that are being read here. */
  streams: Set<BorrowedStream>;
  /** The connections to the workers of one remote have the same family. */
  family?: object;
  /** Once the connection is closed, calls reject with this. */
  error?: Error;
  receive: Receive;
  /** Throws if a value cannot be cloned. */
  send(message: Message, context?: RunInContext): void;
  call(handle: number, call: Call, type: WorkType, isTask?: boolean): void;
  /** A pool sets this, to learn of each call just before it is posted. */
  beforeCall?(call: Call): void;
  /** Stops `loan` once `value` is collected, if it ever is. `loan` must not refer to `value`. */
  whenCollected(value: object, loan: Stoppable): void;
  /** Rejects calls, ends streams and aborts signals, in both directions. */
  close(error: Error): void;
}

export interface ConnectionOptions {
  family?: object;
  onNotice(notice: Notice): void;
  /** Is called after each change of `work`. */
  onChange?(): void;
  /** Only a worker has this. It runs the calls of the handles that every worker has. */
  invokeOwn?(handle: OwnHandle, path: Path, args: unknown[]): unknown;
}

export function connect(line: Line, options: ConnectionOptions): Connection {
  const { family, onNotice, onChange, invokeOwn } = options;
  const collector =
    globalThis.FinalizationRegistry && new FinalizationRegistry<Stoppable>((loan) => loan.stop());
  /** The other end's calls that are running here. */
  const answering = new Set<number>();
  let hasHeard = false;

  const connection: Connection = {
    work: createWork(onChange),
    streams: new Set(),
    family,
    receive,
    send,
    call: (...call) => caller.call(...call),
    whenCollected: (value, loan) => collector?.register(value, loan),
    close,
  };
  const caller = createCaller(connection);
  const lender = createLender(connection, line);
  const borrower = createBorrower(connection, lender.originalOf);

  function send(message: Message, context?: RunInContext): void {
    if (!connection.error) lender.post(encode(message), context);
  }

  function reply(type: 'return' | 'throw', { id, path }: CallMessage, value: unknown): void {
    answering.delete(id);
    try {
      send({ type, id, value });
    } catch (cause) {
      send({ type: 'throw', id, value: cloneError(path, cause) });
    }
  }

  function answer(message: CallMessage): void {
    const { id, handle, path, args } = message;
    const succeed = (value: unknown) => reply('return', message, value);
    const fail = (error: unknown) => reply('throw', message, error);
    try {
      const invoke = handle > OwnHandle.Last ? lender.invoke : invokeOwn!;
      const result = invoke(handle, path, args);
      if (!isObject(result) || !(result as PromiseLike<unknown>).then) return succeed(result);
      answering.add(id);
      Promise.resolve(result).then(succeed, fail);
    } catch (error) {
      fail(error);
    }
  }

  function dispatch(message: Message): unknown {
    switch (message.type) {
      case 'call':
        return answer(message);
      case 'return':
      case 'throw':
        return caller.settle(message);
      case 'release':
        return lender.release(message.handle);
      case 'abort':
        return borrower.abort(message.handle, message.reason);
      case 'forget':
        return borrower.forget(message.handle);
      case 'check':
        send({ type: 'lost', callIds: message.callIds.filter((id) => !answering.has(id)) });
        return message.wantsReply && check(false);
      case 'lost':
        return message.callIds.forEach((id) => caller.failToRead(id, 'it is too deep to read'));
      default:
        return onNotice(message);
    }
  }

  /** Only the two ends together can tell which call an unreadable packet belonged to. */
  function check(wantsReply: boolean): void {
    send({ type: 'check', callIds: caller.openIds(), wantsReply });
  }

  /** Handles a message that holds a value which this thread cannot make. */
  function refuse(message: Message, cause: unknown): void {
    if (message.type === 'call') reply('throw', message, cloneError(message.path, cause));
    else if ('id' in message) caller.failToRead(message.id, cause);
    else dispatch({ ...message, reason: cause } as Message);
  }

  function receive(packet?: Packet): void {
    if (connection.error) return;
    if (!packet) return check(true);
    hasHeard = true;
    let contents: unknown[];
    try {
      contents = unpack(packet, borrower);
    } catch (cause) {
      return refuse(decode(contentsOf(packet)), cause);
    }
    dispatch(decode(contents));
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
