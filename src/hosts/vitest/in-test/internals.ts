// What we need of Vitest that it does not document: the test's module runner and its mocks.
import { NAME } from '../../../core/support/constants';

export interface FetchedModule {
  id: string;
  url: string;
  meta: { code?: string; externalize?: string; mockedModule?: object };
}

interface Mocker {
  getDependencyMock(id: string): object | undefined;
  moduleRunner: {
    evaluator: { env: object };
    import(url: string): Promise<object>;
    fetchModule(url: string, importer?: string): Promise<FetchedModule>;
    cachedRequest(url: string, module: FetchedModule): Promise<object>;
  };
}

interface WorkerState {
  config: { defines?: object; coverage?: { enabled?: boolean } };
  /** V8's coverage reads here where in its wrapper each file starts. */
  moduleExecutionInfo: Map<string, { startOffset: number; duration: number; selfTime: number }>;
}

function need<Value>(name: string): Value {
  const value = Reflect.get(globalThis, name) as Value | undefined;
  if (value) return value;
  throw new Error(`${NAME} needs ${name}, which this release of Vitest does not have.`);
}

export const mockerOf = () => need<Mocker>('__vitest_mocker__');
export const workerState = () => need<WorkerState>('__vitest_worker__');

/** Where Istanbul keeps its counters. */
export const COUNTERS = '__VITEST_COVERAGE__';

/** Vitest rejects a test with its signal's reason when it hears that signal's event. */
export function interruptTest(signal: AbortSignal, reason: unknown): void {
  // The class of the event must be that of the signal's realm, which under jsdom is not the global one.
  const other = new AbortController();
  let event: Event | undefined;
  other.signal.addEventListener('abort', (heard) => (event = heard));
  other.abort();

  Object.defineProperty(signal, 'reason', { value: reason, configurable: true });
  signal.dispatchEvent(event!);
  Reflect.deleteProperty(signal, 'reason');
}
