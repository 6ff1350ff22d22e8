import type { Call, Limits, Path } from '../calls/call';
import { createRemote } from '../calls/remote';
import { namedError, nameOf } from '../failures';
import { addAbortListener, removeAbortListener } from '../signals';
import { startTimer, stopTimer, type Timer } from '../timers';
import type { CallOptions } from '../types';
import { oneAtATime } from './latest';
import { controlOf } from './lifecycle';

/** Gives the same remote, with limits on each call and each step of a stream. */
export function withOptions<Api extends object>(remote: Api, options: CallOptions): Api {
  const control = controlOf(remote, 'withOptions');
  const { signal, priority, latest } = options;
  const timeout = options.timeout ?? Infinity;
  if (!(timeout >= 0)) {
    throw new RangeError(`A timeout must be 0 or more milliseconds, not ${timeout}`);
  }
  if (typeof (priority ?? 0) !== 'number' || Number.isNaN(priority)) {
    throw new RangeError(`A priority must be a number, not ${priority}`);
  }
  const limits = signal || timeout < Infinity ? createLimits(timeout, signal) : undefined;
  const passOn = latest ? oneAtATime(control) : control.send;

  function send(call: Call): void {
    if (signal?.aborted) return call.reject(abortError(call.path, signal));
    call.priority ??= priority;
    if (limits) call.addLimits(limits);
    passOn(call);
  }
  return createRemote({ ...control, send }) as Api;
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
