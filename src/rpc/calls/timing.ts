// Times calls for the option `onCall`, and in development for the browser's Performance panel.
import { registry } from '../registry';
import type { SpawnOptions } from '../types';
import type { Send } from './call';

/** Gives the function that watches a call, unless nobody wants to know. */
export function timeCalls(workerName = '', onCall?: SpawnOptions['onCall']): Send | undefined {
  const measure = registry.checks?.measure;
  if (!onCall && !measure) return undefined;

  return (call) => {
    const { resolve, reject } = call.caller!;
    const madeAt = performance.now();
    let ranAt: number | undefined;
    call.onRun = () => (ranAt ??= performance.now());

    function report(error?: unknown): void {
      const settledAt = performance.now();
      const start = ranAt ?? settledAt;
      const method = call.path.join('.');
      const timed = { method, waitMs: start - madeAt, runMs: settledAt - start, error };
      measure?.(workerName, timed, start);
      // In a tick of its own, an error of the user's cannot leave the connection half way.
      if (onCall) void Promise.resolve(timed).then(onCall);
    }

    // With `latest`, a call's promise may be rejected long before the worker is done with it.
    call.caller = {
      resolve(value) {
        report();
        resolve(value);
      },
      reject(error, isFromOtherThread) {
        report(error);
        reject(error, isFromOtherThread);
      },
    };
  };
}
