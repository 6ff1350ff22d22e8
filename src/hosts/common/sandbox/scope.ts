// A worker's global object: its own members, over those of the test's global object that a worker
// would have too.
import { clone } from './clone';
import { runner } from './contract';
import { Target } from './events';
import { isOfPagesOnly, isOfWorkers } from './globals';
import { describeGlobal, ORIGINALS } from './originals';

type Name = string | symbol;
type Members = Record<Name, unknown>;

const page = globalThis as unknown as Members;

function isSetByTest(name: string): boolean {
  const [original, now] = [ORIGINALS.get(name), describeGlobal(name)];
  if (!now) return false;
  // A class of the page's that is not enumerable may be missing among the originals.
  if (!original) return Boolean(now.enumerable) || !isOfPagesOnly(name);
  return !Object.is(original.value, now.value) || original.get !== now.get;
}

/** Libraries keep their state for one thread under symbols, so those are never shared. */
const isShared = (name: Name) =>
  typeof name === 'string' && (isOfWorkers(name) || name in Object.prototype || isSetByTest(name));

export class ScopeEvents extends Target {
  /** On a global object, `onerror` gets the parts of the event, and cancels it with `true`. */
  protected override callHandler(handler: (...args: never[]) => unknown, event: Event): void {
    if (event.type !== 'error') return super.callHandler(handler as () => unknown, event);
    const { message, filename, lineno, colno, error } = event as unknown as Members;
    if (Reflect.apply(handler, this, [message, filename, lineno, colno, error]) === true)
      event.preventDefault();
  }
}

export interface Scope {
  self: Members;
  /** For a `with` statement around the worker's modules. */
  names: object;
}

export function createScope(
  events: ScopeEvents,
  kind: 'Dedicated' | 'Shared',
  members: Members,
): Scope {
  const handlers = Object.getOwnPropertyDescriptors(events.handlers) as PropertyDescriptorMap;
  const ScopeClass = class {
    static [Symbol.hasInstance] = (value: unknown) => value === self;
  };
  const own: Members = Object.assign(Object.create(null, handlers), members, {
    addEventListener: events.addEventListener.bind(events),
    removeEventListener: events.removeEventListener.bind(events),
    dispatchEvent: events.dispatchEvent.bind(events),
    reportError: events.agent.report,
    structuredClone: (value: unknown, options?: { transfer?: object[] }) =>
      clone(value, options?.transfer),
    importScripts(url: unknown) {
      throw new Error(
        `${runner.prefix} importScripts cannot fetch ${url}, as a test has no server. Import ` +
          'the file.',
      );
    },
    WorkerGlobalScope: ScopeClass,
    [`${kind}WorkerGlobalScope`]: ScopeClass,
    [Symbol.toStringTag]: `${kind}WorkerGlobalScope`,
  });

  const self: Members = new Proxy(own, {
    get: (_, name) => (name in own || !isShared(name) ? own[name] : page[name]),
    has: (_, name) => name in own || (isShared(name) && name in page),
  });
  Object.assign(own, { self, globalThis: self, global: self });

  // Any other name is found further out, where the test's globals are.
  const names = new Proxy(own, {
    has: (_, name) => name in own || (!isShared(name) && name in page),
    get(_, name) {
      if (name in own || typeof name === 'symbol' || !isOfPagesOnly(name)) return own[name];
      throw new ReferenceError(`${name} is not defined`);
    },
  });
  return { self, names };
}
