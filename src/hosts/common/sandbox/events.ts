// Events and tasks, for objects that live on behalf of the test or of a worker.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate } from 'node:timers';
import { runner } from './contract';

/** The test or a worker, as the place where callbacks run. */
export interface Agent {
  isClosed: boolean;
  /** Its modules that are on their way. Messages wait for those, which a build has at hand. */
  fetches?: Set<Promise<unknown>>;
  /** Takes an error that a callback has thrown. */
  report(error: unknown): void;
}

/** Throws outside any `try`, where the runner fails the running test. */
export const TEST: Agent = {
  isClosed: false,
  report: (error) =>
    void setImmediate(() => {
      if (!runner.failTest?.(error)) throw error;
    }),
};

export const hasEnded = (agent: Agent): boolean => agent.isClosed || runner.isTornDown();

/** The agent whose callback has led to the code that is running. */
export const runningAgent = new AsyncLocalStorage<Agent>();

export function runIn(agent: Agent, callback: () => unknown): void {
  try {
    if (!hasEnded(agent)) runningAgent.run(agent, callback);
  } catch (error) {
    agent.report(error);
  }
}

/** A task of its own, which fake timers do not hold up. */
export const later = (agent: Agent, callback: () => unknown): void =>
  void setImmediate(runIn, agent, callback);

export function createEvent(type: string, members: object): Event {
  const classes = globalThis as unknown as Record<string, typeof Event | undefined>;
  const EventClass = classes[type === 'error' ? 'ErrorEvent' : 'MessageEvent'] ?? Event;
  const event = new EventClass(type, { cancelable: type === 'error' });
  return Object.defineProperties(event, Object.getOwnPropertyDescriptors(members));
}

type Listener = ((event: Event) => unknown) | { handleEvent(event: Event): unknown };
type Options = Parameters<EventTarget['addEventListener']>[2];

/** An EventTarget with `on…` handlers, whose listeners run in an agent. */
export class Target extends EventTarget {
  readonly #guarded = new WeakMap<Listener, (event: Event) => void>();
  readonly #listeners = new Map<string, Set<Listener>>();

  constructor(
    public agent: Agent,
    ...handlerTypes: string[]
  ) {
    super();
    Object.defineProperty(this, 'agent', { enumerable: false });
    Object.setPrototypeOf(this, Object.create(new.target.prototype) as object);
    for (const type of handlerTypes) this.defineHandler(type);
  }

  /** The prototype that has the `on…` properties. happy-dom would call own ones a second time. */
  get handlers(): object {
    return Object.getPrototypeOf(this) as object;
  }

  defineHandler(type: string): void {
    let handler: ((event: Event) => unknown) | null = null;
    const listener = (event: Event) => this.callHandler(handler!, event);
    Object.defineProperty(this.handlers, `on${type}`, {
      configurable: true,
      get: () => handler,
      set: (value) => {
        handler = typeof value === 'function' ? value : null;
        if (handler) this.addEventListener(type, listener);
        else this.removeEventListener(type, listener);
        this.handlerWasSet?.(type);
      },
    });
  }

  protected callHandler(handler: (event: Event) => unknown, event: Event): void {
    if (handler.call(this, event) === false) event.preventDefault();
  }

  protected handlerWasSet?(type: string): void;

  isListening(type: string): boolean {
    return Boolean(this.#listeners.get(type)?.size);
  }

  override addEventListener(type: string, listener: Listener | null, options?: Options): void {
    if (!listener) return;
    const call = (event: Event) =>
      typeof listener === 'function' ? listener.call(this, event) : listener.handleEvent(event);
    if (!this.#guarded.has(listener))
      this.#guarded.set(listener, (event) => runIn(this.agent, () => call(event)));
    this.#listeners.set(type, (this.#listeners.get(type) ?? new Set()).add(listener));
    super.addEventListener(type, this.#guarded.get(listener)!, options);
  }

  override removeEventListener(type: string, listener: Listener | null, options?: Options): void {
    if (!listener || !this.#guarded.has(listener)) return;
    this.#listeners.get(type)?.delete(listener);
    super.removeEventListener(type, this.#guarded.get(listener)!, options);
  }
}
