// The helpers that say how a value is to cross threads, and for how long.
import type { Call } from '../calls/call';
import { ignore } from '../failures';
import { answers, boxes, controls, transfers } from '../registry';
import { invokeMember } from '../threads/members';
import type { ByReference } from '../types';
import { isObject } from '../values/kinds';

/** Marks `value` so that, when it is next sent, `transferables` move instead of being copied. */
export function transfer<Value extends object>(value: Value, transferables: object[]): Value {
  transfers.set(value, transferables as Transferable[]);
  return value;
}

/** Marks `object` so that it stays on this thread, and other threads get a remote of it. */
export function byReference<Value extends object>(object: Value): ByReference<Value> {
  if (!isObject(object))
    throw new TypeError(`byReference() takes an object, not ${String(object)}`);
  const send = (call: Call) => call.resolve(invokeMember(object, call.path, call.args));
  // A function or a remote crosses by reference anyway.
  if (typeof object !== 'function' && !controls.has(object)) {
    controls.set(object, { send, stop: ignore, isRemote: true });
  }
  return object as ByReference<Value>;
}

/**
 * Lets go of a function, stream, reference or remote that has crossed threads, without waiting for
 * garbage collection.
 */
export function release(value: object): void {
  const box = boxes.get(value);
  const control = controls.get(value);
  if (box) box.value = undefined;
  // A remote from `spawn` that was passed on is only taken back. Its workers are still in use here.
  if (!box || control?.borrowed) void control?.stop();

  // A stream may be known only by the promise of its call, or by an iterator of that.
  const answer = value instanceof Promise ? value : answers.get(value);
  answer?.then((result) => release(result as object), ignore);
}
