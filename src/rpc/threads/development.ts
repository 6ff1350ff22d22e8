// Reports the mistakes that only a run can show. Only development imports this.
import type { Call, Path } from '../calls/call';
import { nameOf, theWorker, warnOnce } from '../failures';
import { registry } from '../registry';
import { startBackgroundTimer, stopTimer } from '../timers';
import type { TimedCall } from '../types';
import { readContents } from '../values/contents';
import { isObject, tagOf } from '../values/kinds';
import type { Settings } from './thread';

export type Checks = typeof checks;

/** A listener outlives the call that has passed it. The worker has this long to read its result. */
const LATE_READ_MS = 1000;

const seenClasses = new WeakSet<object>();

/** Gives the names of the getters that the user's classes give an instance. */
function gettersOf(prototype: object | null): string[] {
  // The last prototype is that of all objects.
  if (!prototype || !Object.getPrototypeOf(prototype)) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype));
  const names = own.filter(([, { get }]) => get).map(([name]) => name);
  return [...names, ...gettersOf(Object.getPrototypeOf(prototype) as object | null)];
}

/** Beyond this many parts, two values are taken to be alike. They may have cycles. */
const MOST_COMPARED = 1000;

/** Each page has functions of its own, so those always differ. */
function areAlike(one: unknown, other: unknown): boolean {
  const pairs = [[one, other]];
  // The list grows while it is read.
  for (const [a, b] of pairs) {
    if (Object.is(a, b)) continue;
    if (typeof a !== 'object' || !isObject(a) || !isObject(b)) return false;
    const [ours, theirs] = [readContents(a), readContents(b)];
    if (!ours && String(a) !== String(b)) return false;
    if (String(ours?.keys) !== String(theirs?.keys)) return false;
    if (ours?.values.length !== theirs?.values.length) return false;
    const compared = ours?.values.slice(0, Math.max(0, MOST_COMPARED - pairs.length));
    compared?.forEach((value, index) => pairs.push([value, theirs!.values[index]]));
  }
  return true;
}

/** runtime/compare-values.ts puts an argument of its own in front of the user's. */
const usersArgs = (args: unknown[]) => ('~compare' in Object(args[0]) ? args.slice(1) : args);

/** A `setup` that takes this long is likely to be waiting for itself. */
const SLOW_SETUP_MS = 5000;

/** For each remote without `setup`, a method that was broadcast with arguments. */
const broadcasts = new WeakMap<object, Path>();

/** Shows a call in the Performance panel, which records it at once. The page need not keep it. */
function measure(workerName: string, { method, waitMs, runMs }: TimedCall, start: number): void {
  const name = `${workerName}.${method}()`;
  const devtools = { track: workerName, trackGroup: 'Workers', properties: [['waitMs', waitMs]] };
  performance.measure(name, { start, duration: runMs, detail: { devtools } });
  performance.clearMeasures(name);
}

const checks = {
  // Node has no such panel, and jsdom no such function.
  measure: typeof document === 'object' && 'measure' in performance ? measure : undefined,

  /** Is given each broadcast of a pool. */
  onBroadcast(call: Call, { setup, family }: Settings): void {
    if (!setup && call.args.length > 0) call.onSettle(() => broadcasts.set(family, call.path));
  },

  /** Is called for each worker that joins a pool. */
  onJoin({ family, prepare, hot }: Settings): void {
    const path = broadcasts.get(family);
    if (!path || (prepare && typeof hot === 'function')) return;
    warnOnce(
      `a new worker of a pool has missed the broadcast of ${nameOf(path)}. Make that call in the ` +
        'option `setup`, which runs on every worker.',
    );
  },

  /** Is given the run of `setup` on one worker. */
  onSetup(run: Promise<unknown>, { label }: Settings, isIdle: () => boolean): void {
    const report = () => {
      if (!isIdle()) return;
      warnOnce(
        `${theWorker(label)} is still waiting for its \`setup\`. There, call the remote that it is ` +
          'given, since calls of the remote that spawn() or pool() returned wait for it to end.',
      );
    };
    const timer = startBackgroundTimer(report, SLOW_SETUP_MS);
    const stop = () => stopTimer(timer);
    run.then(stop, stop);
  },

  /** Is given each instance that crosses without a description. */
  onInstance(instance: object): void {
    const prototype = Object.getPrototypeOf(instance) as object;
    if (seenClasses.has(prototype)) return;
    seenClasses.add(prototype);
    // The platform's classes have tags, and are cloned whole.
    const isUsers = tagOf(instance) === 'Object';
    const getters = isUsers
      ? gettersOf(prototype).filter((name) => !Object.hasOwn(instance, name))
      : [];
    if (getters.length === 0) return;
    warnOnce(
      `an instance of ${prototype.constructor?.name || 'a class'} arrives on the other thread ` +
        `without its getters: ${getters.join(', ')}. Use registerClass or byReference, or send ` +
        'plain data.',
    );
  },

  /**
   * Is given the result of a callback that the worker has not read yet, and the call that has
   * passed the callback. If the result is suspect, this gives what to call when it is read.
   */
  onUnreadResult(result: unknown, origin?: Call): (() => void) | undefined {
    if (typeof result !== 'boolean' || !origin) return undefined;
    let isRead = false;
    const report = () => {
      if (isRead) return;
      warnOnce(
        `a callback that was given to ${nameOf(origin.path)} returned a boolean, which the ` +
          'worker never read. There a callback gives a promise, and every promise is truthy. ' +
          'Await it in the worker, or have the callback return nothing.',
      );
    };
    if (!origin.isSettled) origin.onSettle(report);
    else startBackgroundTimer(report, LATE_READ_MS);
    return () => (isRead = true);
  },

  /** Is given a page's `args`, and those that the factory was run with. */
  onStart(given: unknown[], used: unknown[], print: (text: string) => void): void {
    if (usersArgs(given).length === 0 || areAlike(usersArgs(given), usersArgs(used))) return;
    print(
      "a SharedWorker that was running already has ignored this page's args, since only " +
        'the first page runs its factory. Pass the values to a method, or give the worker a name ' +
        'of its own.',
    );
  },
};

/** Turns the checks on for this thread. It gives its argument, so that it fits in an expression. */
export function withChecks<Value>(value?: Value): Value {
  registry.checks ??= checks;
  return value!;
}
