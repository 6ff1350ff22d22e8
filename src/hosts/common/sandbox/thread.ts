// One running worker: its scope, its modules, and what becomes of its errors.
import { setTimeout } from 'node:timers';
import { fileURLToPath } from 'node:url';
import { runner, type Modules, type WorkerScope } from './contract';
import { createEvent, later, type Agent } from './events';
import { channelClassOf, MessagePort } from './ports';
import { Registry } from './registry';
import { createScope, ScopeEvents, type Scope } from './scope';
import { timersOf } from './timers';

/** Loads a worker's code, and returns a promise if that awaits. */
export type Main = (registry: Modules, self: Scope['self']) => unknown;

export interface ThreadOptions extends Pick<WorkerScope, 'fakesOf'> {
  kind: 'Dedicated' | 'Shared';
  /** Members of the global object. */
  members: Record<string, unknown>;
  overrides?: WorkerScope['overrides'];
}

/**
 * As in a build, messages wait for a top-level `await`, but not for ever if it may be awaiting one
 * of them.
 */
const PATIENCE_MS = 1000;

export class Thread implements Agent {
  readonly events = new ScopeEvents(this, 'message', 'messageerror', 'error');
  /** The timers that have yet to fire. */
  readonly timers = new Set<unknown>();
  fetches: Agent['fetches'];
  #isStopped = false;
  #isReporting = false;

  /** `onError` gets what the worker has thrown and not handled. */
  constructor(
    private readonly creator: Agent,
    private readonly onError: (error: unknown) => void,
  ) {}

  get isClosed(): boolean {
    return this.#isStopped || this.creator.isClosed;
  }

  terminate(): void {
    this.#isStopped = true;
  }

  /** A worker that closes itself still finishes its task. */
  close(): void {
    void Promise.resolve().then(() => this.terminate());
  }

  report = (error: unknown): void => {
    if (this.isClosed) return;
    const wasReporting = this.#isReporting;
    this.#isReporting = true;
    const isUnhandled =
      wasReporting || this.events.dispatchEvent(errorEvent(error, { isInWorker: true }));
    this.#isReporting = wasReporting;
    if (isUnhandled) this.onError(error);
  };

  /** Resolves when the worker is ready for messages. */
  start(
    main: Main,
    { kind, members, fakesOf, overrides = new Map() }: ThreadOptions,
  ): Promise<void> {
    if (kind === 'Shared') this.events.defineHandler('connect');
    // The real one would end the test runner.
    const exit = () => (self['close'] as () => void)();
    const ownProcess: unknown =
      members['process'] ?? Object.create(process, { exit: { value: exit } });
    for (const request of ['process', 'node:process']) overrides.set(request, ownProcess);
    const { self, names } = createScope(this.events, kind, {
      process: ownProcess,
      ...timersOf(this, this.timers),
      MessageChannel: channelClassOf(this),
      MessagePort,
      ...members,
    });
    const scope = { self, names, fakesOf, overrides };
    const registry: Modules = runner.createRegistry?.(scope) ?? new Registry(scope);
    this.fetches = registry.fetches;
    return new Promise((ready) => {
      const giveUp = setTimeout(() => {
        if (this.events.isListening('message') || this.events.isListening('connect')) ready();
        else if (!this.isClosed) giveUp.refresh();
      }, PATIENCE_MS).unref();
      later(this, async () => {
        try {
          await main(registry, self);
        } catch (error) {
          this.report(error);
        }
        giveUp.close();
        ready();
      });
    });
  }
}

/** Only inside the worker does the event have the thrown value itself. */
export function errorEvent(error: unknown, { isInWorker }: { isInWorker: boolean }): Event {
  const [, place = '', line = 0, column = 0] =
    /^\s+at (?:.*\()?(.+?):(\d+):(\d+)\)?$/m.exec(Object(error).stack) ?? [];
  return createEvent('error', {
    message: `Uncaught ${String(error)}`,
    filename: place.startsWith('file:') ? fileURLToPath(place) : place,
    lineno: Number(line),
    colno: Number(column),
    error: isInWorker ? error : null,
  });
}
