import { controlOf } from './helpers';
import type { CallOptions } from './types';
import { namedError, nameOf } from './wire/errors';
import { controls, type Invoke, type Watch } from './wire/registry';
import { createRemote, streamable } from './wire/remote';

/**
 * The same remote, with a priority for its calls, and a timeout or a signal on each call and each
 * step of a stream.
 */
export function withOptions<Api extends object>(remote: Api, options: CallOptions): Api {
  const control = controlOf(remote, 'withOptions');
  const { invokeAll } = control;
  // Looked up at each call, because `shutDown` replaces it.
  const invoke: Invoke = (...call) => control.invoke(...call);
  const { timeout = 0, priority = 0 } = options;
  if (!(timeout >= 0))
    throw new RangeError(`A timeout must be 0 or more milliseconds, not ${timeout}`);
  if (typeof priority !== 'number' || Number.isNaN(priority))
    throw new RangeError(`A priority must be a number, not ${priority}`);
  return createRemote({
    ...control,
    invoke: limit(invoke, options),
    invokeAll: invokeAll && limit(invokeAll, options),
  }) as Api;
}

const listenersOf = new WeakMap<AbortSignal, Set<() => void>>();

/**
 * A signal checks each new listener against all that it has, so it gets just one, however many
 * calls it is for.
 */
function abortListeners(signal: AbortSignal): Set<() => void> {
  if (!listenersOf.has(signal)) {
    listenersOf.set(signal, new Set());
    signal.addEventListener('abort', () =>
      listenersOf.get(signal)!.forEach((listener) => listener()),
    );
  }
  return listenersOf.get(signal)!;
}

const ignore = () => {};

/**
 * Asks a stream to end, and awaits nothing more of it: on Node an open call would keep the process
 * alive.
 */
function abandon(stream: unknown): void {
  const control = controls.get(stream as object);
  if (!control || !(Symbol.asyncIterator in (stream as object))) return;
  const reason = namedError('AbortError', 'The stream was abandoned');
  control.step?.cancel?.(reason);
  // This is a step too, and would wait behind the stuck one.
  (stream as AsyncIterator<unknown>).return!().catch(ignore);
  control.step?.cancel?.(reason);
}

const limit =
  (invoke: Invoke, { timeout = Infinity, signal, priority }: CallOptions): Invoke =>
  (path, args, watch: Watch = {}) => {
    const aborted = () => namedError('AbortError', `${nameOf(path)} was aborted`, signal!.reason);
    if (signal?.aborted) return streamable(Promise.reject(aborted()));
    watch.priority ??= priority;
    const call = invoke(path, args, watch) as Promise<unknown> & Partial<AsyncIterable<unknown>>;
    const listeners = signal && abortListeners(signal);

    let cancelledWith: Error | undefined;
    let rejectStep: (error: Error) => void;
    const cancel = (error: Error) => {
      if (cancelledWith) return;
      rejectStep((cancelledWith = error));
      watch.cancel?.(error);
      if (isStreaming) call.then(abandon, ignore);
    };
    const onAbort = () => cancel(aborted());
    let isStreaming = false;

    const guard = <Value>(step: Promise<Value>) =>
      new Promise<Value>((resolve, reject) => {
        let timer: ReturnType<typeof setTimeout> | undefined;
        let isOver = false;
        const end = () => {
          isOver = true;
          if (timer !== undefined) clearTimeout(timer);
          // A stream can be aborted between its steps too.
          if (!isStreaming || cancelledWith) listeners?.delete(onAbort);
        };
        rejectStep = (error) => {
          end();
          reject(error);
        };
        listeners?.add(onAbort);
        if (signal?.aborted) onAbort();
        // Timers overflow past 32 bits, and then fire at once.
        if (timeout < 2 ** 31) {
          const onTimeout = () =>
            cancel(namedError('TimeoutError', `${nameOf(path)} took longer than ${timeout} ms`));
          void Promise.resolve(watch.started).then(
            () => isOver || (timer = setTimeout(onTimeout, timeout)),
          );
        }
        void step.then(resolve, reject).then(end);
      });

    const result = guard(call);
    return streamable(result, async function* () {
      isStreaming = true;
      // The first step fails with it.
      result.catch(ignore);
      const iterator = call[Symbol.asyncIterator]!();
      try {
        while (!cancelledWith) {
          const step = await guard(iterator.next());
          if (step.done) return step.value;
          yield step.value;
        }
        throw cancelledWith;
      } finally {
        listeners?.delete(onAbort);
        // A generator that is stuck in a step cannot end before that step does.
        const ended = iterator.return!();
        if (cancelledWith) ended.catch(ignore);
        else await ended;
      }
    });
  };
