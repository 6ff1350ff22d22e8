import type { Call, Control, Limits, Path, Send } from '../calls/call';
import { createRemote } from '../calls/remote';
import { namedError, nameOf } from '../failures';
import { addAbortListener, removeAbortListener } from '../signals';
import { readTimeout, startTimer, stopTimer, type Timer } from '../timers';
import type { CallOptions } from '../types';
import { oneAtATime } from './latest';
import { controlOf } from './lifecycle';

/** Gives the same remote, with limits on each call and each step of a stream. */
export function withOptions<Api extends object>(remote: Api, options: CallOptions): Api {
  const control = controlOf(remote, 'withOptions');
  const { signal, priority, latest } = options;
  const timeout = readTimeout(options.timeout);
  if (typeof (priority ?? 0) !== 'number' || Number.isNaN(priority)) {
    throw new RangeError(`A priority must be a number, not ${priority}`);
  }
  const limits = signal || timeout < Infinity ? createLimits(timeout, signal) : undefined;
  const byLatest = latest === 'interrupt' ? interrupting : oneAtATime;
  const passOn = latest ? byLatest(control) : control.send;

  function send(call: Call): void {
    if (signal?.aborted) return call.reject(abortError(call.path, signal));
    call.priority ??= priority;
    if (limits) call.addLimits(limits);
    passOn(call);
  }
  return createRemote({ ...control, send }) as Api;
}

/** Gives each call a signal of its own, which the next call aborts. */
function interrupting({ send, workers }: Control): Send {
  let latest: AbortController | undefined;
  return (call) => {
    // A call that is refused must leave the one that was accepted alone.
    if (workers?.refusal) return call.reject(workers.refusal);
    const earlier = latest;
    latest = new AbortController();
    call.addLimits(createLimits(Infinity, latest.signal));
    earlier?.abort('it was overtaken by a later call');
    send(call);
  };
}

const abortError = (path: Path, { reason }: AbortSignal) =>
  namedError('AbortError', `${nameOf(path)} was aborted`, reason);

/** Gives the function that stops following the signal. */
function follow(signal: AbortSignal, path: Path, onAbort: (error: Error) => void): () => void {
  const listener = () => onAbort(abortError(path, signal));
  addAbortListener(signal, listener);
  return () => removeAbortListener(signal, listener);
}

const createLimits = (timeout: number, signal?: AbortSignal): Limits => ({
  signal,
  watchCall(call, path) {
    if (signal) call.onSettle(follow(signal, path, (error) => call.cancel(error)));
    if (timeout < Infinity) limitTime(call, path, timeout);
  },
  // A stream can be aborted between its steps too.
  watchStream(stream, path) {
    if (signal?.aborted) stream.cancel(abortError(path, signal));
    else if (signal) void stream.ended.then(follow(signal, path, (error) => stream.cancel(error)));
  },
});

function limitTime(call: Call, path: Path, timeout: number): void {
  let timer: Timer;
  const onTimeout = () =>
    call.cancel(namedError('TimeoutError', `${nameOf(path)} took longer than ${timeout} ms`));
  call.onStart(() => (timer = startTimer(onTimeout, timeout)));
  call.onSettle(() => stopTimer(timer));
}
