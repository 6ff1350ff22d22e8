// Makes, from their descriptions, the special values that the other end of a connection has sent.
import type { Call } from './caller';
import { createError, fillFields } from './errors';
import type { Lent } from './lender';
import { Special, type Description, type Message } from './protocol';
import { controls, registry, type Control, type Invoke } from './registry';
import { createRemote } from './remote';
import { unpack } from './values';

/**
 * The handles of the references and streams that are in use here. `true` is for a stream that is
 * being read.
 */
export type Held = Map<number, boolean>;

/**
 * The function that it returns completes a message in place. `forget` releases a handle once a
 * value is gone.
 */
export function createBorrower(
  lent: Lent,
  held: Held,
  controllers: Map<number, AbortController>,
  call: Call,
  release: (handle: number) => void,
  forget: (value: object, handle: number) => void,
): (message: Message) => unknown {
  function borrow(special: Special, handle: number): object {
    // Every method holds `invoke`, so the handle lives as long as any of them does.
    const invoke: Invoke = (path, args, watch) => call(handle, path, args, watch);
    const control: Control = { invoke, stop: () => release(handle) };
    forget(invoke, handle);
    if (special !== Special.Function) held.set(handle, false);
    if (special === Special.Remote) return createRemote({ ...control, home: [lent, handle] });

    control.step = {};
    const step =
      (method: string) =>
      (...args: unknown[]) => {
        if (held.has(handle)) held.set(handle, true);
        const result = invoke([method], args, (control.step = {}));
        const end = () => held.delete(handle);
        result.then((item) => (item as IteratorResult<unknown> | undefined)?.done && end(), end);
        return result;
      };
    const borrowed: object =
      special === Special.Function
        ? (...args: unknown[]) => invoke([], args)
        : {
            next: step('next'),
            return: step('return'),
            throw: step('throw'),
            [Symbol.asyncIterator]: () => borrowed,
          };
    controls.set(borrowed, control);
    return borrowed;
  }

  function create(description: Description): unknown {
    const [special, id] = description as [Special, number];
    if (special === Special.Error) return createError(description);
    if (special === Special.Signal) {
      if (!controllers.has(id)) controllers.set(id, new AbortController());
      return controllers.get(id)!.signal;
    }
    if (special < Special.Signal) return borrow(special, id);
    const value =
      special === Special.Home
        ? lent.get(id)?.[0].value
        : registry.classes?.get(id)?.(description, complete);
    if (value) return value;
    throw special === Special.Home ? 'it was released' : `the class ${id} is not registered`;
  }

  function finish(value: unknown, description: Description): void {
    const [special, id, isAborted, reason] = description;
    if (special === Special.Error || special === Special.Instance)
      fillFields(value as object, description);
    if (special === Special.Signal && isAborted) controllers.get(id as number)!.abort(reason);
  }

  const complete = (message: Message) => unpack(message, create, finish);
  return complete;
}
