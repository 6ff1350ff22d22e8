// Calls that must wait for the workers that a hot update has started.
import type { Invoke, Watch } from '../wire/registry';
import { streamable } from '../wire/remote';

type Call = Promise<unknown> & AsyncIterable<unknown>;

const ignore = () => {};

/**
 * Makes a call when `gate` has opened. Until then it can be cancelled, and its timeout does not
 * run.
 */
export function postpone(
  gate: Promise<unknown>,
  invoke: Invoke,
  ...[path, args, watch = {}]: Parameters<Invoke>
): Promise<unknown> {
  const inner: Watch = { priority: watch.priority };
  let cancelledWith: Error | undefined;
  // In an array, so that it is not awaited yet.
  const made = gate.then(() => {
    if (cancelledWith) throw cancelledWith;
    return [invoke(path, args, inner) as Call] as const;
  });
  watch.started = made.then(() => inner.started, ignore);
  watch.cancel = (error) => {
    cancelledWith = error;
    inner.cancel?.(error);
  };

  const answer = made.then(([call]) => call);
  return streamable(answer, async function* () {
    answer.catch(ignore);
    return yield* (await made)[0];
  });
}

/** What an old pool rejects its queued calls with. */
export const MOVED = new Error();

export function retryingMoved(invoke: Invoke): Invoke {
  const retrying: Invoke = (path, args, watch = {}) => {
    const call = invoke(path, args, watch) as Call;
    let retry: Call | undefined;
    const again = (error: unknown) => {
      if (error !== MOVED) throw error;
      return (retry ??= retrying(path, args, watch) as Call);
    };
    // By the time that a retry has been made, it has put its own start in the watch.
    const startOfRetry = (error: unknown) => {
      if (error !== MOVED) return;
      void again(error);
      return watch.started;
    };
    watch.started = Promise.race([watch.started, call.catch(startOfRetry)]);

    const answer = call.catch(again);
    return streamable(answer, async function* () {
      answer.catch(ignore);
      try {
        return yield* call;
      } catch (error) {
        return yield* again(error);
      }
    });
  };
  return retrying;
}
