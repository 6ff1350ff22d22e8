// Keeps the values that the other end of a connection may use, and runs its calls of them.
import { makeCall, type Call, type Path, type RunInContext } from '../calls/call';
import { ignore, nameOf } from '../failures';
import { boxes, controls, registry, type Box } from '../registry';
import { createDescribe, type Lend } from '../values/describe';
import type { Describe } from '../values/descriptions';
import { isObject } from '../values/kinds';
import { packAndPost } from '../values/pack';
import type { Packet } from '../values/packet';
import type { Connection } from './connection';
import { describeHome } from './going-home';
import type { Line } from './line';
import { OwnHandle } from './protocol';
import { createSignalLender } from './signal-lender';
import { stepsOf } from './streams';

interface Loan {
  box: Box;
  /** A method keeps the object that it was found in. */
  owner?: object;
  /** The call which has brought the value, and its async context. */
  origin?: Call;
  context?: RunInContext;
  isStream: boolean;
}

type Method = (...args: unknown[]) => unknown;

export function createLender(connection: Connection, line: Line) {
  const loans = new Map<number, Loan>();
  const signals = createSignalLender(connection);
  /** The handle of the first loan that each box or owner was in. */
  const firstHandles = new WeakMap<object, number>();
  let lastHandle: number = OwnHandle.Last;

  function numberOf(object: object): number {
    if (!firstHandles.has(object)) firstHandles.set(object, lastHandle);
    return firstHandles.get(object)!;
  }

  /** The handles of the new loans are added to `handles`. */
  function createLend(handles: number[], origin?: Call): Lend {
    let context = origin?.context;
    return (type, given, owner) => {
      if (type === 'AbortSignal') return signals.lend(given as AbortSignal);
      const isStream = type !== 'remote' && type !== 'function';
      const home = !isStream && describeHome(given, connection);
      if (home) return home;

      const value = isStream ? stepsOf(type, given) : given;
      if (!boxes.get(value)?.value) boxes.set(value, { value });
      const box = boxes.get(value)!;
      context ??= registry.captureContext?.();
      loans.set(++lastHandle, { box, owner, origin, context, isStream });
      handles.push(lastHandle);
      const identity = `${numberOf(box)} ${owner && numberOf(owner)}`;
      return { type, handle: lastHandle, identity };
    };
  }

  /** Posts a packet. If that throws, nothing of it stays lent. */
  function post(packet: Packet, origin?: Call): void {
    if (!packet.some(isObject)) return line.post(packet, []);
    const handles: number[] = [];
    const takeBack = () => handles.splice(0).forEach((handle) => loans.delete(handle));
    const beginAttempt = (): Describe => {
      takeBack();
      const describe = createDescribe(createLend(handles, origin));
      if (!line.check) return describe;
      return (value, holder) => {
        line.check!(value);
        return describe(value, holder);
      };
    };
    try {
      packAndPost(packet, beginAttempt, line.post, origin?.moving);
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

  function originalOf(handle: number): object {
    const { box, owner } = loans.get(handle) ?? {};
    if (!box?.value) throw new TypeError('it was released');
    return owner ? (box.value as Method).bind(owner) : box.value;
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
    originalOf,
    close,
    release: (handle: number) => loans.delete(handle),
    originOf: (handle: number) => loans.get(handle)?.origin,
  };
}
