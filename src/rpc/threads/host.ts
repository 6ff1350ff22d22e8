import type { Lent } from '../wire/lender';
import { invokeMember } from '../wire/members';
import { Handle } from '../wire/protocol';
import { controls, type Invoke } from '../wire/registry';
import type { Factory } from './thread';

type Disposer = (() => unknown) | undefined;

/**
 * The function that it returns gives what a worker lends to one connection. The first connection
 * runs the factory for all. If that fails, the next has its turn.
 */
export function host(factory: Factory): (mayDispose?: () => boolean) => Lent {
  let shared: Promise<unknown> | undefined;
  return (mayDispose) => {
    let started: Promise<void> | undefined;
    let isReady = false;
    let result: unknown;

    const start = (...args: unknown[]) => {
      const run = async () => factory(...args);
      return (started ??= (shared = shared?.catch(run) ?? run()).then((value) => {
        result = value;
        isReady = true;
      }));
    };
    // If the factory fails, the other end hears that first, and rejects the calls that have waited
    // itself.
    const invoke: Invoke = (path, args) =>
      (isReady
        ? invokeMember(result, path, args)
        : started!.then(() => invoke(path, args))) as Promise<unknown>;
    const dispose = async () => {
      if (mayDispose?.() === false) return;
      shared = undefined;
      const value = Object(result) as Record<symbol, Disposer>;
      await (value[Symbol.asyncDispose] ?? value[Symbol.dispose])?.call(value);
    };

    const facade = {};
    controls.set(facade, { invoke, stop() {} });
    return new Map([
      [Handle.Start, [{ value: start }]],
      [Handle.Result, [{ value: facade }]],
      [Handle.Dispose, [{ value: dispose }]],
    ]);
  };
}
