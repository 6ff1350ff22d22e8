import { namedError } from './wire/errors';
import { controlOf } from './helpers';
import { controls, type Invoke, type Watch } from './wire/registry';
import { createRemote, streamable } from './wire/remote';
import type { CallOptions } from './types';

/** The same remote, with a timeout or a signal on each of its calls, and on each step of its streams. */
export function withOptions<Api extends object>(remote: Api, options: CallOptions): Api {
  const { invoke, invokeAll, stop } = controlOf(remote, 'withOptions');
  const { timeout = 0 } = options;
  if (!(timeout >= 0)) throw new RangeError(`A timeout must be 0 or more milliseconds, not ${timeout}`);
  return createRemote({
    invoke: limit(invoke, options),
    invokeAll: invokeAll && limit(invokeAll, options),
    stop,
  }) as Api;
}

/** Asks a stream to end, and awaits nothing more of it: on Node an open call would keep the process alive. */
function abandon(stream: unknown): void {
  const step = controls.get(stream as object)?.step;
  if (!step) return;
  const reason = namedError('AbortError', 'The stream was abandoned');
  step.cancel?.(reason);
  // This is a step too, and would wait behind the stuck one.
  (stream as AsyncIterator<unknown>).return!().catch(() => {});
  step.cancel?.(reason);
}

const limit =
  (invoke: Invoke, { timeout = Infinity, signal }: CallOptions): Invoke =>
  (method, args, watch: Watch = {}) => {
    const aborted = () => namedError('AbortError', `${method}() was aborted`, signal!.reason);
    if (signal?.aborted) return streamable(Promise.reject(aborted()));
    const call = invoke(method, args, watch) as Promise<unknown> & Partial<AsyncIterable<unknown>>;
    let isCancelled = false;

    const guard = <Value>(step: Promise<Value>) =>
      new Promise<Value>((resolve, reject) => {
        let timer: ReturnType<typeof setTimeout> | undefined;
        let isOver = false;
        const end = () => {
          isOver = true;
          clearTimeout(timer);
          signal?.removeEventListener('abort', onAbort);
        };
        const cancel = (error: Error) => {
          isCancelled = true;
          end();
          reject(error);
          watch.cancel?.(error);
        };
        const onAbort = () => cancel(aborted());
        const onTimeout = () => cancel(namedError('TimeoutError', `${method}() took longer than ${timeout} ms`));

        signal?.addEventListener('abort', onAbort);
        if (signal?.aborted) onAbort();
        // Timers overflow past 32 bits, and then fire at once.
        if (timeout < 2 ** 31)
          void Promise.resolve(watch.started).then(() => isOver || (timer = setTimeout(onTimeout, timeout)));
        void step.then(resolve, reject).then(end);
      });

    const result = guard(call);
    return streamable(result, async function* () {
      // The first step fails with it.
      result.catch(() => {});
      const iterator = call[Symbol.asyncIterator]!();
      try {
        for (;;) {
          const step = await guard(iterator.next());
          if (step.done) return step.value;
          yield step.value;
        }
      } finally {
        // A generator that is stuck in a step cannot end before that step does.
        const ended = iterator.return!();
        if (isCancelled) Promise.all([ended, call.then(abandon)]).catch(() => {});
        else await ended;
      }
    });
  };
