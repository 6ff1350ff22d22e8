// Keeps the values that the other end of a connection may use, and runs its calls of them.
import { makeCall, type Path, type RunInContext } from '../calls/call';
import { ignore, nameOf } from '../failures';
import { boxes, controls, registry, type Box } from '../registry';
import { createDescribe, type Lend } from '../values/describe';
import type { Describe, Description } from '../values/descriptions';
import { isObject } from '../values/kinds';
import { packAndPost } from '../values/pack';
import type { Packet } from '../values/packet';
import type { Connection } from './connection';
import type { Line } from './line';
import { OwnHandle } from './protocol';
import { createSignalLender } from './signal-lender';
import { stepsOf } from './streams';

interface Loan {
  box: Box;
  /** A method keeps the object that it was found in. */
  owner?: object;
  /** The async context of the call which has brought the value. */
  context?: RunInContext;
  isStream: boolean;
}

type Method = (...args: unknown[]) => unknown;

export function createLender(connection: Connection, line: Line) {
  const loans = new Map<number, Loan>();
  const signals = createSignalLender(connection);
  let lastHandle: number = OwnHandle.Last;

  /** A reference goes home as the original. It would be no original on a sibling of its worker. */
  function describeHome(remote: object): Description | undefined {
    const borrowed = controls.get(remote)?.borrowed;
    if (borrowed?.connection === connection) return { type: 'home', handle: borrowed.handle };
    if (!connection.family || borrowed?.connection.family !== connection.family) return undefined;
    const home = borrowed.connection.error ? 'a worker that has ended' : 'another worker';
    throw new TypeError(`it is a reference into ${home}`);
  }

  const lendIn =
    (context?: RunInContext): Lend =>
    (type, given, owner) => {
      if (type === 'AbortSignal') return signals.lend(given as AbortSignal);
      const home = type === 'remote' && describeHome(given);
      if (home) return home;

      const isStream = type !== 'remote' && type !== 'function';
      const value = isStream ? stepsOf(type, given) : given;
      if (!boxes.get(value)?.value) boxes.set(value, { value });
      context ??= registry.captureContext?.();
      loans.set(++lastHandle, { box: boxes.get(value)!, owner, context, isStream });
      return { type, handle: lastHandle };
    };

  /** Posts a packet. If that throws, nothing of it stays lent. */
  function post(packet: Packet, context?: RunInContext): void {
    if (!packet.some(isObject)) return line.post(packet, []);
    const firstHandle = lastHandle + 1;
    const takeBack = () => {
      for (let handle = firstHandle; handle <= lastHandle; handle++) loans.delete(handle);
    };
    const beginAttempt = (): Describe => {
      takeBack();
      const describe = createDescribe(lendIn(context));
      if (!line.check) return describe;
      return (value, holder) => {
        line.check!(value);
        return describe(value, holder);
      };
    };
    try {
      packAndPost(packet, beginAttempt, line.post);
    } catch (error) {
      takeBack();
      throw error;
    }
  }

  function invoke(handle: number, path: Path, args: unknown[]): unknown {
    const loan = loans.get(handle);
    const value = loan?.box.value;
    if (!value) throw new TypeError(`${nameOf(path)} was released`);

    const run = () => {
      // An iterator need not have `return`, which its reader calls on `break`.
      if (loan.isStream) {
        return (value as Record<string, Method | undefined>)[path[0]!]?.(...args) ?? { done: true };
      }
      if (typeof value === 'function') return value.apply(loan.owner, args) as unknown;
      return makeCall(controls.get(value)!.send, path, args);
    };
    return loan.context ? loan.context(run) : run();
  }

  /** Lets go of everything. `endsStreams` lets the sources of open streams clean up. */
  function close(endsStreams: boolean): void {
    for (const [handle, { isStream }] of loans) {
      const endStream = async () => invoke(handle, ['return'], []);
      if (isStream && endsStreams) endStream().catch(ignore);
    }
    loans.clear();
    signals.close();
  }

  return {
    post,
    invoke,
    close,
    release: (handle: number) => loans.delete(handle),
    originalOf: (handle: number) => loans.get(handle)?.box.value,
  };
}
