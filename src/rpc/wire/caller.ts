// The calls that this end of a connection has made, until they are answered.
import { streamControlOf, type Call } from '../calls/call';
import { cloneError } from '../failures';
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

  function call(handle: number, made: Call, type: WorkType, isTask?: boolean): void {
    const { path, args, context } = made;
    const id = ++lastId;
    // The caller may keep the call's promise, which must not keep the arguments.
    made.args = [];
    if (connection.error) return made.reject(connection.error);
    connection.beforeCall?.(made);
    try {
      connection.send({ type: 'call', id, handle, path, args }, context);
    } catch (cause) {
      return made.reject(cloneError(path, cause));
    }

    const open: OpenCall = { call: made };
    openCalls.set(id, open);
    made.abandon = (mayFinish) => {
      if (open.type === type) work.record(open, 'abandoned', isTask && !mayFinish);
    };
    work.record(open, type, isTask);
    made.onStart?.();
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

  function settle({ type, id, value }: AnswerMessage): void {
    if (type === 'throw') return take(id)?.reject(value, true);
    const open = openCalls.get(id);
    // The stream begins before its call ends, or else a pool would see a free worker in between.
    if (open?.type === 'call' && open.call.isIterated) {
      streamControlOf(value)?.borrowed.begin(open.isTask);
    }
    take(id)?.resolve(value);
  }

  function failToRead(id: number, cause: unknown): void {
    const unread = take(id);
    unread?.reject(cloneError(unread.path, cause));
  }

  const openIds = () => [...openCalls.keys()];

  function rejectAll(error: Error): void {
    for (const id of openIds()) take(id)?.reject(error);
  }

  return { call, settle, failToRead, openIds, rejectAll };
}
