import { controls, loans, transfers, type Control, type Invoke } from './wire/registry';
import { createRemote } from './wire/remote';
import type { Broadcast } from './types';

export function controlOf(remote: object, helper: string): Control {
  const control = controls.get(remote);
  if (!control) throw new TypeError(`${helper}() takes what spawn() or pool() returned`);
  return control;
}

/** Stops the workers. Pending and later calls reject with a `WorkerTerminatedError`. */
export async function terminate(remote: object): Promise<void> {
  await controlOf(remote, 'terminate').stop();
}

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

/** Lets go of a function, stream or remote that has crossed threads, without waiting for garbage collection. */
export function release(value: object): void {
  const loan = loans.get(value);
  if (loan) loan.value = undefined;
  else void controls.get(value)?.stop();
}
