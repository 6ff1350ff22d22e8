import { threadsOf, type Threads } from './threads/lifecycle';
import type { Broadcast, ByReference, Status } from './types';
import { controls, loans, transfers, type Control, type Invoke } from './wire/registry';
import { invokeMember } from './wire/members';
import { createRemote } from './wire/remote';
import { isObject } from './wire/values';

const refuse = (helper: string) =>
  new TypeError(`${helper}() takes what spawn() or pool() returned`);

export function controlOf(remote: object, helper: string): Control {
  const control = controls.get(remote);
  if (!control) throw refuse(helper);
  return control;
}

function threadsBehind(remote: object, helper: string): Threads {
  const { threads } = controlOf(remote, helper);
  if (!threads) throw refuse(helper);
  return threadsOf(threads);
}

/** Stops the workers. Pending and later calls reject with a `WorkerTerminatedError`. */
export async function terminate(remote: object): Promise<void> {
  await controlOf(remote, 'terminate').stop();
}

/**
 * Refuses new calls, lets the accepted ones finish, awaits the disposal of the factory's result,
 * and then stops.
 */
export async function shutDown(remote: object): Promise<void> {
  await threadsBehind(remote, 'shutDown').shutDown();
}

export const status = (remote: object): Status => threadsBehind(remote, 'status').status();

/** A remote whose calls run on every worker of a pool, and give an array of the results. */
export function broadcast<Api extends object>(remote: Api): Broadcast<Api> {
  const control = controlOf(remote, 'broadcast');
  const invokeOnly: Invoke = (...call) => Promise.all([control.invoke(...call)]);
  const invokeAll = control.invokeAll ?? invokeOnly;
  return createRemote({ ...control, invoke: invokeAll, invokeAll }) as Broadcast<Api>;
}

/** Marks `value` so that, when it is next sent, `transferables` move instead of being copied. */
export function transfer<Value extends object>(value: Value, transferables: object[]): Value {
  transfers.set(value, transferables as Transferable[]);
  return value;
}

/** Marks `object` so that it stays on this thread, and other threads get a remote of it. */
export function byReference<Value extends object>(object: Value): ByReference<Value> {
  if (!isObject(object))
    throw new TypeError(`byReference() takes an object, not ${String(object)}`);
  const invoke: Invoke = (path, args) => invokeMember(object, path, args) as Promise<unknown>;
  // A function or a remote crosses by reference anyway.
  if (typeof object !== 'function' && !controls.has(object))
    controls.set(object, { invoke, stop() {} });
  return object as ByReference<Value>;
}

/**
 * Lets go of a function, stream, reference or remote that has crossed threads, without waiting for
 * garbage collection.
 */
export function release(value: object): void {
  const loan = loans.get(value);
  if (loan) loan.value = undefined;
  // A reference that was passed on to another thread has a loan too, and must still be let go of
  // here.
  if (!loan || controls.get(value)?.home) void controls.get(value)?.stop();
}
