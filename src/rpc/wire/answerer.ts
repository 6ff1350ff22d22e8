// The other end's calls, from their arrival here until they are answered.
import type { Path } from '../calls/call';
import { sendingError } from '../failures';
import { registry } from '../registry';
import { isObject } from '../values/kinds';
import type { Connection, ConnectionOptions } from './connection';
import type { AnswerMessage, CallMessage } from './protocol';

export type Invoke = (handle: number, path: Path, args: unknown[]) => unknown;

/** An unread result that is no longer than this is sent, since that costs less than keeping it. */
const SHORT_TEXT = 200;

function isCostly(value: unknown): boolean {
  if (typeof value === 'string') return value.length > SHORT_TEXT;
  return isObject(value) || typeof value === 'symbol';
}

export function createAnswerer(connection: Connection, options: ConnectionOptions, invoke: Invoke) {
  /** The calls that have arrived and are not answered, and whether each one's result is wanted. */
  const openCalls = new Map<number, boolean>();

  function expect({ id, isCallback }: CallMessage): void {
    openCalls.set(id, !isCallback);
  }

  function noteRead(id: number): void {
    if (!openCalls.has(id)) return;
    openCalls.set(id, true);
    options.onAwaited?.(id, true);
  }

  function reply(type: AnswerMessage['type'], message: CallMessage, value: unknown): void {
    const { id, path } = message;
    openCalls.delete(id);
    try {
      connection.send({ type, id, value });
    } catch (cause) {
      connection.send({ type: 'throw', id, value: sendingError(path, cause) });
    }
    options.onAwaited?.(id, false);
  }

  function succeed(message: CallMessage, value: unknown): void {
    if (openCalls.get(message.id) !== false) return reply('return', message, value);
    const onRead = registry.checks?.onUnreadResult(value, connection.originOf(message.handle));
    if (!onRead && !isCostly(value)) return reply('return', message, value);
    reply('keep', message, () => {
      onRead?.();
      return value;
    });
  }

  function answer(message: CallMessage): void {
    const { id, handle, path, args, isCallback } = message;
    const fail = (error: unknown) => reply('throw', message, error);
    try {
      const result = invoke(handle, path, args);
      if (!isObject(result) || !(result as PromiseLike<unknown>).then) {
        return succeed(message, result);
      }
      if (!isCallback) expect(message);
      if (openCalls.get(id)) options.onAwaited?.(id, true);
      Promise.resolve(result).then((value) => succeed(message, value), fail);
    } catch (error) {
      fail(error);
    }
  }

  return { expect, noteRead, reply, answer, isOpen: (id: number) => openCalls.has(id) };
}
