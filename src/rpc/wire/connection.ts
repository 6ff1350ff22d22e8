// One end of a conversation. Both ends are alike: each can call what the other has lent it.
import { answer, invokeLent } from './answer';
import { createBorrower, type Held } from './borrower';
import { createCaller, type Call } from './caller';
import { cloneError } from './errors';
import { createLender, type Lent } from './lender';
import { Field, Kind, TAG, type Bodies, type Message, type Send, type Transport } from './protocol';

export interface Connection {
  /** Takes `message` events, and `messageerror` events, which have no data. */
  receive(event?: { data?: unknown }): void;
  call: Call;
  send: Send;
  /** Rejects all calls, open and future. */
  close(error: Error): void;
  open: ReadonlyMap<number, unknown>;
  held: Held;
  /** Only to be compared with the `home` of a reference. */
  lent: object;
}

export function connect(
  transport: Transport,
  onLeft: (reason: unknown) => void,
  lent: Lent = new Map(),
): Connection {
  const held: Held = new Map();
  const controllers = new Map<number, AbortController>();
  const working = new Set<number>();
  let closedWith: Error | undefined;

  const send: Send = (kind, id, ...payload) => {
    if (!closedWith) lend([TAG, kind, id, 0, ...payload], transport);
  };
  const onChange = () => transport.setBusy?.(open.size > 0);
  const release = (handle: number) => {
    held.delete(handle);
    send(Kind.Release, handle);
    onChange();
  };
  // What this side has forgotten, the other side may forget too.
  const collector = globalThis.FinalizationRegistry && new FinalizationRegistry(release);
  const forget = (value: object, handle: number) => collector?.register(value, handle);

  const [call, open, settle] = createCaller(send, () => closedWith, onChange);
  const lend = createLender(lent, send, forget);
  const complete = createBorrower(lent, held, controllers, call, release, forget);

  const failToRead = (id: number, cause: unknown) =>
    open.has(id) && settle(id, Kind.Throw, cloneError(open.get(id)![0], cause));

  function receiveCall(message: Message): void {
    const [, , id, , handle, name] = message as [
      unknown,
      unknown,
      number,
      unknown,
      number,
      Bodies[Kind.Call][2],
    ];
    const path = [name].flat();
    const [loan, owner] = lent.get(handle) ?? [{}];
    answer(send, working, id, path, () => {
      try {
        complete(message);
      } catch (cause) {
        throw cloneError(path, cause);
      }
      return invokeLent(loan.value, owner, path, message.slice(Field.Payload + 2));
    });
  }

  function receive({ data = null }: { data?: unknown } = {}): void {
    // A value that is too deep to read arrives as null, or not at all. Only the two ends together
    // know whose it was.
    if (data === null) return send(Kind.Check, 1, [...open.keys()]);
    if ((data as unknown[])[Field.Tag] !== TAG || closedWith) return;
    const [, kind, id] = data as Message;
    if (kind === Kind.Call) return receiveCall(data as Message);

    let value: unknown;
    try {
      value = complete(data as Message);
    } catch (cause) {
      if (kind <= Kind.Throw) failToRead(id, cause);
      value = cause;
    }
    if (kind === Kind.Release) (id < 0 ? controllers : lent).delete(id);
    else if (kind === Kind.Abort) controllers.get(id)?.abort(value);
    else if (kind === Kind.Close) onLeft(value);
    else if (kind === Kind.Lost)
      for (const lost of value as number[]) failToRead(lost, 'it is too deep');
    else if (kind === Kind.Check) {
      send(
        Kind.Lost,
        0,
        (value as number[]).filter((asked) => !working.has(asked)),
      );
      if (id) send(Kind.Check, 0, [...open.keys()]);
    } else settle(id, kind, value);
  }

  function close(error: Error): void {
    closedWith ??= error;
    held.clear();
    for (const id of open.keys()) settle(id, Kind.Throw, closedWith);
    lent.clear();
    onChange();
  }

  return { call, receive, close, open, held, lent, send };
}
