// One end of a conversation. Both ends are alike: each can call what the other has lent it.
import { createError, describeError, fillError, isError, namedError } from './errors';
import { Kind, Special, TAG, type Description, type Message } from './protocol';
import { controls, loans, type Loan, type Watch } from './registry';
import { createRemote, streamable } from './remote';
import { isObject, pack, unpack } from './values';

export interface Transport {
  postMessage(message: unknown, transfer: Transferable[]): void;
  /** Told whether any call awaits its answer. */
  setBusy?(busy: boolean): void;
}

export interface Connection {
  receive(event: { data: unknown }): void;
  call(handle: number, method: string | undefined, args: unknown[], watch?: Watch): Promise<unknown>;
  /** Tells the other end that this one is going away. */
  leave(reason: unknown): void;
  /** Rejects all calls, pending and future. */
  close(error: Error): void;
}

type Settlers = [resolve: (value: unknown) => void, reject: (error: unknown) => void];
type Callable = (...args: unknown[]) => unknown;

export function connect(transport: Transport, onLeft: (reason: unknown) => void, initial: Loan[] = []): Connection {
  const pending = new Map<number, Settlers>();
  const lent = new Map(initial.entries());
  const signalIds = new WeakMap<AbortSignal, number>();
  const controllers = new Map<number, AbortController>();
  // What this side has forgotten, the other side may forget too. A signal's id is negative, to tell it from a handle.
  const collector = globalThis.FinalizationRegistry && new FinalizationRegistry<number>((id) => send(Kind.Release, id));
  let lastId = initial.length;
  let closedWith: Error | undefined;

  function send(kind: Kind, id: number, ...payload: unknown[]): void {
    if (closedWith) return;
    let newId = lastId;
    try {
      transport.postMessage(...pack([TAG, kind, id, 0, ...payload], describe));
    } catch (error) {
      while (newId < lastId) lent.delete(++newId);
      throw error;
    }
  }

  /** For a value that explains a failure: its text is better than silence if it cannot be cloned. */
  function sendReason(kind: Kind, id: number, reason: unknown, fallback: (cloneError: unknown) => Error): void {
    try {
      send(kind, id, reason);
    } catch (cloneError) {
      const { name, message, stack } = Object(reason) as Error;
      send(
        kind,
        id,
        isError(Object(reason)) ? Object.assign(new Error(message), { name, stack }) : fallback(cloneError),
      );
    }
  }

  const cloneError = (method?: unknown) => (cause: unknown) =>
    namedError('DataCloneError', `A value of ${method ?? 'a function'}() cannot be sent to another thread`, cause);

  function lend(special: Special, value: object): Description {
    if (!loans.get(value)?.value) loans.set(value, { value });
    lent.set(++lastId, loans.get(value)!);
    return [special, lastId];
  }

  function describe(value: object): Description | undefined {
    if (typeof value === 'function') return lend(Special.Function, value);
    if (Symbol.asyncIterator in value)
      return lend(Special.Iterator, (value as AsyncIterable<unknown>)[Symbol.asyncIterator]());
    if (controls.has(value)) return lend(Special.Remote, value);
    if (isError(value)) return describeError(value);
    if (!(value instanceof AbortSignal)) return undefined;
    if (!signalIds.has(value)) {
      const id = -++lastId;
      signalIds.set(value, id);
      collector?.register(value, id);
      value.addEventListener('abort', () => sendReason(Kind.Abort, id, value.reason, cloneError('abort')));
    }
    return [Special.Signal, signalIds.get(value), value.aborted, value.reason];
  }

  function create(description: Description): unknown {
    const [special, id] = description as [Special, number];
    if (special === Special.Error) return createError(description);
    if (special === Special.Signal) {
      if (!controllers.has(id)) controllers.set(id, new AbortController());
      return controllers.get(id)!.signal;
    }

    // Every method holds `invoke`, so the handle lives as long as any of them does.
    const invoke = (method: string | undefined, args: unknown[], watch?: Watch) => call(id, method, args, watch);
    const control = { invoke, stop: () => send(Kind.Release, id), step: special === Special.Iterator ? {} : undefined };
    const step =
      (method?: string) =>
      (...args: unknown[]) =>
        invoke(method, args, control.step);
    collector?.register(invoke, id);
    if (special === Special.Remote) return createRemote(control);
    const borrowed: object =
      special === Special.Function
        ? step()
        : { next: step('next'), return: step('return'), throw: step('throw'), [Symbol.asyncIterator]: () => borrowed };
    controls.set(borrowed, control);
    return borrowed;
  }

  function finish(value: unknown, description: Description): void {
    const [special, id, aborted, reason] = description;
    if (special === Special.Error) fillError(value as Error, description);
    if (special === Special.Signal && aborted) controllers.get(id as number)!.abort(reason);
  }

  function call(handle: number, method: string | undefined, args: unknown[], watch?: Watch): Promise<unknown> {
    const answer = new Promise((...settlers) => {
      if (closedWith) throw closedWith;
      const id = ++lastId;
      try {
        send(Kind.Call, id, handle, method, ...args);
      } catch (error) {
        throw cloneError(method)(error);
      }
      pending.set(id, settlers);
      transport.setBusy?.(true);
      if (watch) watch.cancel = (error) => settle(id, true, error);
    });
    return streamable(answer);
  }

  function settle(id: number, failed: boolean, value: unknown): void {
    pending.get(id)?.[failed ? 1 : 0](value);
    pending.delete(id);
    transport.setBusy?.(pending.size > 0);
  }

  function answer(id: number, { value: target }: Loan, method: string | undefined, args: unknown[]): void {
    const fail = (error: unknown) => sendReason(Kind.Throw, id, error, cloneError(method));
    const succeed = (result: unknown) => {
      try {
        send(Kind.Return, id, result);
      } catch (error) {
        fail(cloneError(method)(error));
      }
    };
    try {
      const member = method === undefined ? target : (target as Record<string, unknown> | undefined)?.[method];
      const isInherited =
        method !== undefined && (method === 'constructor' || member === (Object.prototype as never)[method]);
      if (typeof member !== 'function' || isInherited) {
        // An iterator need not have this method, and its consumer calls it on `break`.
        if (method === 'return' && !member) return succeed({ done: true });
        throw new TypeError(target || method ? `The worker has no method ${method}()` : 'This function was released');
      }
      const result = (member as Callable).apply(target, args);
      if (isObject(result) && (result as PromiseLike<unknown>).then) Promise.resolve(result).then(succeed, fail);
      else succeed(result);
    } catch (error) {
      fail(error);
    }
  }

  return {
    call,
    receive({ data }) {
      if (!Array.isArray(data) || data[0] !== TAG || closedWith) return;
      const [, kind, id, references] = data as Message;
      if (references) unpack(references, create, finish);
      const value = data[4] as unknown;

      if (kind === Kind.Call) {
        const loan = lent.get(value as number) ?? {};
        const run = () => answer(id, loan, data[5] as string | undefined, data.slice(6));
        // If the factory fails, the other end hears that and rejects this call itself.
        if (loan.pending) loan.pending.then(run, () => {});
        else run();
      } else if (kind === Kind.Release) (id < 0 ? controllers : lent).delete(id);
      else if (kind === Kind.Abort) controllers.get(id)?.abort(value);
      else if (kind === Kind.Close) onLeft(value);
      else settle(id, kind === Kind.Throw, value);
    },
    leave: (reason) => sendReason(Kind.Close, 0, reason, cloneError()),
    close(error) {
      closedWith ??= error;
      for (const id of pending.keys()) settle(id, true, closedWith);
      lent.clear();
    },
  };
}
