// The calls that this end of a connection has made, until they are answered.
import { streamControlOf, type Call } from '../calls/call';
import { sendingError } from '../failures';
import type { Arrivals } from './borrower';
import type { Connection } from './connection';
import type { AnswerMessage } from './protocol';
import type { WorkItem, WorkType } from './work';

interface OpenCall extends WorkItem {
  call: Call;
}

export function createCaller(connection: Connection) {
  const { work } = connection;
  const openCalls = new Map<number, OpenCall>();
  let lastId = 0;

  function call(handle: number, made: Call, type: WorkType, task?: number): number | undefined {
    const { path, args } = made;
    const id = ++lastId;
    const isCallback = made.isRead === false;
    made.args = [];
    if (connection.error) return void made.reject(connection.error);
    connection.beforeCall?.(made);
    try {
      connection.send({ type: 'call', id, handle, path, args, isCallback }, made);
    } catch (cause) {
      return void made.reject(sendingError(path, cause));
    }

    const open: OpenCall = { call: made };
    openCalls.set(id, open);
    made.abandon = (mayFinish) => {
      if (open.type === type) work.record(open, 'abandoned', mayFinish ? undefined : task);
    };
    if (isCallback) connection.onCallback!(made, id);
    work.record(open, type, task);
    return id;
  }

  /** Ends a call in the account, and gives it unless it was abandoned. */
  function take(id: number): Call | undefined {
    const open = openCalls.get(id);
    if (!open) return undefined;
    const isAwaited = open.type !== 'abandoned';
    openCalls.delete(id);
    work.record(open);
    return isAwaited ? open.call : undefined;
  }

  function settle({ type, id, value }: AnswerMessage, { streams = [] }: Arrivals): void {
    const open = openCalls.get(id);
    if (type === 'throw') return take(id)?.reject(value, true);
    if (!open || open.call.isSettled) {
      for (const stream of streams) stream.stop();
      return void take(id);
    }
    // The stream begins before its call ends, or else a pool would see a free worker in between.
    if (open.type === 'call' && open.call.isIterated) {
      streamControlOf(value)?.borrowed.begin(open.task);
    }
    for (const stream of streams) stream.inherit(open.call);
    take(id)?.resolve(value);
  }

  function failToRead(id: number, cause: unknown): void {
    const unread = take(id);
    unread?.reject(sendingError(unread.path, cause));
  }

  const openIds = () => [...openCalls.keys()];

  function rejectAll(error: Error): void {
    for (const id of openIds()) take(id)?.reject(error);
  }

  return { call, settle, failToRead, openIds, rejectAll, openCalls };
}
