// The calls that this end of a connection has made, and awaits.
import { cloneError } from './errors';
import { Kind, type Path, type Send } from './protocol';
import type { Watch } from './registry';
import { streamable } from './remote';

export type Call = (handle: number, path: Path, args: unknown[], watch?: Watch) => Promise<unknown>;

type Outcome = Kind.Return | Kind.Throw;

/** The kind of an answer is the index of the function that takes it. */
type OpenCall = [path: Path, resolve: (value: unknown) => void, reject: (error: unknown) => void];

export type Caller = [
  call: Call,
  open: Map<number, OpenCall>,
  settle: (id: number, outcome: Outcome, value: unknown) => void,
];

/**
 * `refusal` gives the error that a closed connection rejects with. `onChange` follows each change
 * of `open`.
 */
export function createCaller(
  send: Send,
  refusal: () => Error | undefined,
  onChange: () => void,
): Caller {
  const open = new Map<number, OpenCall>();
  let lastId = 0;

  function settle(id: number, outcome: Outcome, value: unknown): void {
    open.get(id)?.[outcome](value);
    open.delete(id);
    onChange();
  }

  const call: Call = (handle, path, args, watch) =>
    streamable(
      new Promise((resolve, reject) => {
        if (refusal()) throw refusal();
        const id = ++lastId;
        try {
          // Most paths are one name, and a message of nothing but primitives is the fastest.
          send(Kind.Call, id, handle, path.length === 1 ? path[0]! : path, ...args);
        } catch (error) {
          throw cloneError(path, error);
        }
        open.set(id, [path, resolve, reject]);
        onChange();
        if (watch) watch.cancel = (error) => settle(id, Kind.Throw, error);
      }),
    );

  return [call, open, settle];
}
