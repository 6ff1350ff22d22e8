import { afterSettling, cancel, type Call, type StreamControl } from '../calls/call';
import { createRemote } from '../calls/remote';
import { namedError, nameOf } from '../failures';
import { addAbortListener, removeAbortListener } from '../signals';
import { startTimer, type Timer } from '../timers';
import type { CallOptions } from '../types';
import { createLatestGate } from './latest';
import { controlOf } from './lifecycle';

/** Gives the same remote, with limits on each call and each step of a stream. */
export function withOptions<Api extends object>(remote: Api, options: CallOptions): Api {
  const control = controlOf(remote, 'withOptions');
  const { timeout = Infinity, signal, priority, latest } = options;
  if (!(timeout >= 0)) {
    throw new RangeError(`A timeout must be 0 or more milliseconds, not ${timeout}`);
  }
  if (priority !== undefined && (typeof priority !== 'number' || Number.isNaN(priority))) {
    throw new RangeError(`A priority must be a number, not ${priority}`);
  }
  const gate = latest ? createLatestGate(control.send) : undefined;

  function send(call: Call): void {
    if (signal?.aborted) return call.reject(abortError(call, signal));
    call.priority ??= priority;
    call.isCancellable ||= signal !== undefined || timeout < Infinity;
    // The gate comes first, so that the limits still hold for a call whose caller it has rejected.
    const pass = gate?.(call) ?? (() => control.send(call));
    if (signal) followSignal(call, signal);
    if (timeout < Infinity) limitTime(call, timeout);

    const { onStream } = call;
    call.onStream = (stream) => {
      onStream?.(stream);
      limitStream(call, stream, timeout, signal);
    };
    pass();
  }
  return createRemote({ ...control, send }) as Api;
}

const abortError = ({ path }: Call, { reason }: AbortSignal) =>
  namedError('AbortError', `${nameOf(path)} was aborted`, reason);

function followSignal(call: Call, signal: AbortSignal): void {
  const onAbort = () => cancel(call, abortError(call, signal));
  addAbortListener(signal, onAbort);
  afterSettling(call, () => removeAbortListener(signal, onAbort));
}

/** `path` is what the error names, which for a step is the call that has made its stream. */
function limitTime(call: Call, timeout: number, path = call.path): void {
  const { onStart } = call;
  let timer: Timer;
  let isSettled = false;
  const onTimeout = () =>
    cancel(call, namedError('TimeoutError', `${nameOf(path)} took longer than ${timeout} ms`));

  call.onStart = () => {
    onStart?.();
    if (!isSettled) timer = startTimer(onTimeout, timeout);
  };
  afterSettling(call, () => {
    isSettled = true;
    clearTimeout(timer);
  });
}

function limitStream(
  call: Call,
  stream: StreamControl,
  timeout: number,
  signal?: AbortSignal,
): void {
  const { send } = stream;
  let latestStep: Call | undefined;
  stream.send = (step) => {
    latestStep = step;
    step.isCancellable = call.isCancellable;
    if (timeout < Infinity) limitTime(step, timeout, call.path);
    send(step);
  };
  if (!signal) return;

  // A stream can be aborted between its steps too.
  const onAbort = () => {
    const error = abortError(call, signal);
    if (latestStep) cancel(latestStep, error);
    stream.stop(error);
  };
  if (signal.aborted) return onAbort();
  addAbortListener(signal, onAbort);
  void stream.borrowed.ended.then(() => removeAbortListener(signal, onAbort));
}
