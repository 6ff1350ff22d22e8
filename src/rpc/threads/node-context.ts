import type * as AsyncHooks from 'node:async_hooks';
import { registry } from '../registry';

/**
 * Has each callback run in the `AsyncLocalStorage` context of the call that it came with. Otherwise
 * it would have that of whichever request happened to start the worker.
 */
export function keepAsyncContext({ AsyncLocalStorage, AsyncResource }: typeof AsyncHooks): void {
  registry.loansOfCall ??= new AsyncLocalStorage();
  registry.captureContext ??= () => {
    const resource = new AsyncResource('WorkerCall');
    return (task) => resource.runInAsyncScope(task);
  };
}
