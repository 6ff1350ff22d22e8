// A worker's global object: its own members, over those of the test's global object that a worker
// would have too.
import { NAME } from '../../../support/constants';
import { clone } from './clone';
import { hasEnded, runIn, Target, type Agent } from './events';

const PAGE_ONLY =
  /^(window|Window|document|parent|top|frames|opener|history|screen|(local|session)Storage|alert|confirm|prompt|getComputedStyle|customElements|DOMParser|Image|Audio|Node|Element|Document|MutationObserver|SharedWorker|(HTML|SVG|CSS)\w+|on[a-z]+)$/;

type Members = Record<string | symbol, unknown>;
type Timer = (callback: () => void, delay?: number) => unknown;

const page = globalThis as unknown as Members;
// Libraries keep their state for one thread under symbols.
const isPageOnly = (name: string | symbol) => typeof name === 'symbol' || PAGE_ONLY.test(name);

export class ScopeEvents extends Target {
  /** On a global object, `onerror` gets the parts of the event, and cancels it with `true`. */
  protected override callHandler(handler: (...args: never[]) => unknown, event: Event): void {
    if (event.type !== 'error') return super.callHandler(handler as () => unknown, event);
    const { message, filename, lineno, colno, error } = event as unknown as Members;
    if (Reflect.apply(handler, this, [message, filename, lineno, colno, error]) === true)
      event.preventDefault();
  }
}

/** The test's timers, looked up at each call, so that fake ones apply. They end with the worker. */
function timersOf(agent: Agent): Members {
  const timer =
    (set: string, clear: string) =>
    (callback: (...args: unknown[]) => void, delay?: number, ...args: unknown[]) => {
      const cancel = page[clear] as (id: unknown) => void;
      const id = (page[set] as Timer)(
        () => (hasEnded(agent) ? cancel(id) : runIn(agent, () => callback(...args))),
        delay,
      );
      (id as { unref?(): void }).unref?.();
      return id;
    };
  return {
    setTimeout: timer('setTimeout', 'clearTimeout'),
    setInterval: timer('setInterval', 'clearInterval'),
    queueMicrotask: (callback: () => void) =>
      void Promise.resolve().then(() => runIn(agent, callback)),
  };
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
  const handlers = Object.getOwnPropertyDescriptors(events) as PropertyDescriptorMap;
  delete handlers['agent'];
  const ScopeClass = class {
    static [Symbol.hasInstance] = (value: unknown) => value === self;
  };
  const own: Members = Object.assign(
    Object.create(null, handlers),
    timersOf(events.agent),
    members,
    {
      addEventListener: events.addEventListener.bind(events),
      removeEventListener: events.removeEventListener.bind(events),
      dispatchEvent: events.dispatchEvent.bind(events),
      reportError: events.agent.report,
      structuredClone: (value: unknown, options?: { transfer?: object[] }) =>
        clone(value, options?.transfer),
      importScripts(url: unknown) {
        throw new Error(
          `${NAME}/jest: importScripts cannot fetch ${url}, as a test has no server. Import ` +
            'the file.',
        );
      },
      WorkerGlobalScope: ScopeClass,
      [`${kind}WorkerGlobalScope`]: ScopeClass,
      [Symbol.toStringTag]: `${kind}WorkerGlobalScope`,
    },
  );

  const get = (_: Members, name: string | symbol) =>
    name in own || isPageOnly(name) ? own[name] : page[name];
  const self: Members = new Proxy(own, {
    get,
    has: (_, name) => name in own || (name in page && !isPageOnly(name)),
  });
  Object.assign(own, { self, globalThis: self, global: self });
  // Any other name is found further out, where the test's globals are.
  const names = new Proxy(own, {
    has: (_, name) => name in own || (name in page && isPageOnly(name)),
  });
  return { self, names };
}
