// Runs a call that the other end of a connection has made.
import { cloneError, nameOf } from './errors';
import { Kind, type Path, type Send } from './protocol';
import { controls } from './registry';
import { isObject } from './values';

type Callable = (...args: unknown[]) => unknown;

/**
 * `value` is a function, with `owner` as its `this`; or an iterator; or something that has a
 * control to take calls.
 */
export function invokeLent(value: unknown, owner: unknown, path: Path, args: unknown[]): unknown {
  if (!value) throw new TypeError(`${nameOf(path)} was released`);
  const control = controls.get(value);
  if (control) return control.invoke(path, args);
  if (path.length === 0) return (value as Callable).apply(owner, args);
  // An iterator need not have `return`, and its consumer calls that on `break`.
  return (value as Record<string, Callable | undefined>)[path[0]!]?.(...args) ?? { done: true };
}

/** Sends what `run` gives or throws. Until then the call is among `working`. */
export function answer(
  send: Send,
  working: Set<number>,
  id: number,
  path: Path,
  run: () => unknown,
): void {
  const reply = (kind: Kind.Return | Kind.Throw) => (value: unknown) => {
    working.delete(id);
    try {
      send(kind, id, value);
    } catch (error) {
      send(Kind.Throw, id, cloneError(path, error));
    }
  };
  try {
    const result = run();
    if (!isObject(result) || !(result as PromiseLike<unknown>).then)
      return reply(Kind.Return)(result);
    working.add(id);
    Promise.resolve(result).then(reply(Kind.Return), reply(Kind.Throw));
  } catch (error) {
    reply(Kind.Throw)(error);
  }
}
