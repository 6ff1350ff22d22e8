// The life of a call. It is accepted, may wait, runs, and settles once. Whoever has it at the time
// says in it how it can be taken back.
import { answers, controls, registry } from '../registry';
import type { Workers } from '../threads/workers';
import type { Borrowed, BorrowedStream } from '../wire/borrowed';

/** The names that lead to a function: none for a lent function, several through namespaces. */
export type Path = string[];

export type RunInContext = <Result>(task: () => Result) => Result;

/** The timeout and the signal of one use of `withOptions`. */
export interface Limits {
  signal?: AbortSignal;
  /** `path` is what an error names, which for a step is the call that has made its stream. */
  watchCall(call: Call, path: Path): void;
  watchStream(stream: BorrowedStream, path: Path): void;
}

export interface Caller {
  resolve(value: unknown): void;
  /** `isFromOtherThread` is true for what the called function has thrown. */
  reject(error: unknown, isFromOtherThread?: boolean): void;
}

type SettleListener = (hasFailed: boolean, value: unknown) => void;

const NO_LIMITS: readonly Limits[] = [];

export class Call {
  /** The callbacks among the arguments run in this context. */
  context = registry.captureContext?.();
  /** What moves with the arguments, as far as they have been searched. */
  moving?: Set<Transferable>;
  /** They also hold for the parts of a broadcast, and for the streams in the result. */
  limits = NO_LIMITS;
  priority?: number;
  isBroadcast?: boolean;
  /** Whether the caller is reading the call's promise with `for await`. */
  isIterated?: boolean;
  /** Only a callback's call has this. It tells whether its promise has been used. */
  isRead?: boolean;
  /** Whether it has waited anywhere. Its arguments are then a snapshot. */
  hasWaited?: boolean;
  isSettled = false;
  /** While the call waits, this takes it out of where it does. */
  dequeue?: () => void;
  /** Once the call is sent, this asks a worker that is still starting not to run it. */
  withdraw?: () => void;
  /** Once the call is sent, this gives up on it. With `mayFinish`, a pool gives it time to end. */
  abandon?: (mayFinish?: boolean) => void;
  /** Once a callback's call is sent, this tells the other thread that its result is wanted. */
  askForResult?: () => void;
  /** `onCall` sets this, to learn that the call or one of its parts has begun to run. */
  onRun?: () => void;
  private startListeners?: (() => void)[];
  private settleListeners?: SettleListener[];

  constructor(
    readonly path: Path,
    public args: unknown[],
    public caller?: Caller,
  ) {}

  addLimits(limits: Limits, path = this.path): void {
    this.limits = [...this.limits, limits];
    limits.watchCall(this, path);
  }

  onStart(listener: () => void): void {
    (this.startListeners ??= []).push(listener);
  }

  onSettle(listener: SettleListener): void {
    (this.settleListeners ??= []).push(listener);
  }

  /** Notes that a running worker has the call. */
  start(): void {
    if (this.isSettled) return;
    this.onRun?.();
    this.startListeners?.forEach((listener) => listener());
  }

  resolve(value: unknown): void {
    this.takeCaller()?.resolve(value);
    this.settle(false, value);
  }

  reject(error: unknown, isFromOtherThread?: boolean): void {
    this.takeCaller()?.reject(error, isFromOtherThread);
    this.settle(true, error);
  }

  /** Rejects the call, wherever it is. */
  cancel(error: unknown, mayFinish?: boolean): void {
    if (this.isSettled) return;
    this.dequeue?.();
    this.withdraw?.();
    this.abandon?.(mayFinish);
    this.reject(error);
  }

  /** A call whose caller has been taken goes on within its limits, and its outcome is dropped. */
  takeCaller(): Caller | undefined {
    const { caller } = this;
    this.caller = undefined;
    return caller;
  }

  private settle(hasFailed: boolean, value: unknown): void {
    if (this.isSettled) return;
    this.isSettled = true;
    // The user may keep the call's promise, which must not keep the arguments.
    this.args = [];
    this.settleListeners?.forEach((listener) => listener(hasFailed, value));
    this.settleListeners = undefined;
  }
}

export type Send = (call: Call) => void;

export type MakeCall = (send: Send, path: Path, args: unknown[]) => Promise<unknown>;

/** What is behind a remote, or a borrowed function or stream. No method name is reserved for it. */
export interface Control {
  send: Send;
  /** A stream's later steps reject with `reason`. */
  stop(reason?: Error): unknown;
  /** The default is `makeCall`. */
  makeCall?: MakeCall;
  /** Is given each call of a remote as it is made. */
  watch?: Send;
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

export const makeCall: MakeCall = (send, path, args) => {
  const { call, answer } = createCall(Promise, path, args);
  send(call);
  return answer;
};

/** Gives a call, and a promise of the given class for its outcome. */
export function createCall<Answer extends Promise<unknown>>(
  Class: new (executor: (resolve: Caller['resolve'], reject: Caller['reject']) => void) => Answer,
  path: Path,
  args: unknown[],
) {
  // No closure here may use `args`, or else the promise would keep them.
  const call = new Call(path, args);
  const answer = new Class((resolve, reject) => {
    call.caller = {
      resolve,
      reject: (error, isFromOtherThread) =>
        isFromOtherThread ? resolve(rejectWithCallers(error)) : reject(error),
    };
  });

  // The caller cannot know yet whether the result is a stream, so every promise can be iterated.
  (answer as Answer & AsyncIterable<unknown>)[Symbol.asyncIterator] = () => {
    const iterator = readResult(call, answer);
    answers.set(iterator, answer);
    return iterator;
  };
  return { call, answer };
}

async function* readResult(call: Call, answer: Promise<unknown>): AsyncGenerator<unknown> {
  call.isIterated = true;
  return yield* (await answer) as AsyncIterable<unknown>;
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
