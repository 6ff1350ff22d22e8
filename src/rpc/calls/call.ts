// One call is one record. It is handed from the remote through helpers and queues to a connection,
// and whoever has it at the time says in it how it can be taken back.
import { answers, controls, registry } from '../registry';
import type { Workers } from '../threads/workers';
import type { Borrowed, BorrowedStream } from '../wire/borrowed';

/** The names that lead to a function: none for a lent function, several through namespaces. */
export type Path = string[];

export type RunInContext = <Result>(task: () => Result) => Result;

export interface Call {
  path: Path;
  args: unknown[];
  resolve(value: unknown): void;
  /** `isFromOtherThread` is true for what the called function has thrown. */
  reject(error: unknown, isFromOtherThread?: boolean): void;
  /** The callbacks among the arguments run in this context. */
  context?: RunInContext;
  priority?: number;
  isBroadcast?: boolean;
  /** Whether it has a timeout or a signal. */
  isCancellable?: boolean;
  /** Whether the caller is reading the call's promise with `for await`. */
  isIterated?: boolean;
  /** Is called when a running worker gets the call. */
  onStart?(): void;
  /** Is called with the stream that the call has returned, if `isIterated`. */
  onStream?(stream: StreamControl): void;
  /** While the call waits in a queue, this takes it out. */
  dequeue?(): void;
  /** Once the call is sent, this gives up on it. With `mayFinish`, a pool gives it time to end. */
  abandon?(mayFinish?: boolean): void;
}

export type Send = (call: Call) => void;

/** What is behind a remote, or a borrowed function or stream. No method name is reserved for it. */
export interface Control {
  send: Send;
  /** A stream's later steps reject with `reason`. */
  stop(reason?: Error): unknown;
  isRemote?: boolean;
  isBroadcast?: boolean;
  /** What `spawn` and `pool` return has these. */
  workers?: Workers;
  /** A value that another thread has lent has this. */
  borrowed?: Borrowed;
}

export type StreamControl = Control & { borrowed: BorrowedStream };

/** Gives the control of a value, if that is a stream from another thread. */
export function streamControlOf(value: unknown): StreamControl | undefined {
  const control = controls.get(value as object);
  return control?.borrowed && 'ended' in control.borrowed ? (control as StreamControl) : undefined;
}

export function makeCall(send: Send, path: Path, args: unknown[]): Promise<unknown> {
  let call: Call;
  const answer = new Promise((resolve, reject) => {
    call = {
      path,
      args,
      resolve,
      reject: (error, isFromOtherThread) =>
        isFromOtherThread ? resolve(rejectWithCallers(error)) : reject(error),
      context: registry.captureContext?.(),
    };
    send(call);
  });

  // The caller cannot know yet whether the result is a stream, so every promise can be iterated.
  (answer as Promise<unknown> & AsyncIterable<unknown>)[Symbol.asyncIterator] = () => {
    const iterator = readResult(call, answer);
    answers.set(iterator, answer);
    return iterator;
  };
  return answer;
}

async function* readResult(call: Call, answer: Promise<unknown>): AsyncGenerator<unknown> {
  call.isIterated = true;
  const result = (await answer) as AsyncIterable<unknown>;
  const stream = streamControlOf(result);
  if (stream) call.onStream?.(stream);
  return yield* result;
}

/**
 * Adds the awaiting callers to a stack from the other thread. An engine finds them by following the
 * promises that wait for the running function, so a call that succeeds records nothing.
 */
async function rejectWithCallers(error: unknown): Promise<never> {
  // The call's promise needs one tick to follow this function's.
  await Promise.resolve().then();
  if (error instanceof Error && error.stack) {
    const callers = new Error().stack?.replace(/^(Error:? ?\n)?.*/, '') ?? '';
    // Unlike an assignment, this does not throw if `fromData` has frozen the error.
    Reflect.set(error, 'stack', error.stack + callers);
  }
  throw error;
}

/** Rejects a call, wherever it is. A call that has settled stays as it is. */
export function cancel(call: Call, error: unknown, mayFinish?: boolean): void {
  call.dequeue?.();
  call.abandon?.(mayFinish);
  call.reject(error);
}

/** Calls `listener` each time that the call is resolved or rejected, of which the first counts. */
export function afterSettling(
  call: Call,
  listener: (hasFailed: boolean, value: unknown) => void,
): void {
  const { resolve, reject } = call;
  call.resolve = (value) => {
    resolve(value);
    listener(false, value);
  };
  call.reject = (error, isFromOtherThread) => {
    reject(error, isFromOtherThread);
    listener(true, error);
  };
}
