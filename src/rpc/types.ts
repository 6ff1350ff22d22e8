// eslint-disable-next-line @typescript-eslint/no-explicit-any -- so that options typed without an API suit every factory
type AnyApi = any;

export interface SpawnOptions<Api = AnyApi> {
  /** The arguments of the factory. */
  args?: unknown[];
  /** The worker's name. SharedWorkers of different names are different instances. */
  name?: string;
  /** Use a SharedWorker: one instance, and one run of the factory, for all tabs. */
  shared?: boolean;
  /**
   * Under the dev server, put new workers behind this remote when their code is edited. A function
   * restores their state: it gets a remote of the new workers, and other calls wait for it.
   */
  hot?: boolean | ((remote: Remote<Api>) => unknown);
}

export interface PoolOptions<Api = AnyApi> extends Omit<SpawnOptions<Api>, 'shared'> {
  /** The most workers to start. Default: the number of cores less one. */
  size?: number;
  /** The workers to start at once, and to keep through `idleTimeout` and crashes. Default: 0. */
  minSize?: number;
  /** Stop a worker that has been idle for this many milliseconds. Default: never. */
  idleTimeout?: number;
  /** Refuse calls, with a `RangeError`, while this many are waiting. Default: 100,000. */
  maxQueue?: number;
}

export interface CallOptions {
  /** Milliseconds from the moment that a running worker gets the call. */
  timeout?: number;
  signal?: AbortSignal;
  /** In a pool, a higher one leaves the queue first. Default: 0. */
  priority?: number;
}

export interface Status {
  workers: number;
  running: number;
  queued: number;
}

declare const stays: unique symbol;
declare const original: unique symbol;

/** An object that stays on its thread. */
export type ByReference<Value> = Value & { readonly [stays]: Value };

/** What the other thread gets of that. It may be passed wherever the original is expected. */
type Reference<Value> = Remote<Value> & { readonly [original]: Value };

/** `args` must suit the factory, and is required if the factory has parameters. */
export type OptionsFor<Args extends unknown[], Options> = [] extends Args
  ? [options?: Omit<Options, 'args'> & { args?: Sent<Args> }]
  : [options: Omit<Options, 'args'> & { args: Sent<Args> }];

type AnyFunction = (...args: never[]) => unknown;

/** Objects that cross whole. Mapping their members would only obscure them. */
type Opaque =
  | Date
  | RegExp
  | Error
  | ArrayBuffer
  | ArrayBufferView
  | AbortSignal
  | Blob
  | EventTarget
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | { readonly [Symbol.toStringTag]: string };

/**
 * Whether a function hides in plain objects and arrays. Types without one are left exactly as they
 * are.
 */
type HasFunction<Value, Depth extends unknown[] = []> = Depth['length'] extends 4
  ? false
  : Value extends AnyFunction
    ? true
    : Value extends Opaque | ReadableStream | WritableStream | ImageBitmap
      ? false
      : Value extends readonly (infer Item)[]
        ? HasFunction<Item, [...Depth, 0]>
        : Value extends object
          ? { [Key in keyof Value]-?: HasFunction<Value[Key], [...Depth, 0]> }[keyof Value]
          : false;

/**
 * What a caller may pass for a parameter: a callback may be async, or not, whichever the worker
 * expects.
 */
type Sendable<Value> = Value extends (...args: infer Args) => infer Result
  ? (
      ...args: Args
    ) => [Awaited<Result>] extends [void] ? unknown : Awaited<Result> | Promise<Awaited<Result>>
  : true extends HasFunction<Value>
    ? Sent<Value> | Reference<Value>
    : Value;

type Sent<Values> = { [Key in keyof Values]: Sendable<Values[Key]> };

/** What a value of the worker's becomes on this side. */
type Received<Value> = 0 extends 1 & Value
  ? Value
  : Value extends { readonly [stays]: infer Original }
    ? Reference<Original>
    : Value extends AnyFunction
      ? RemoteFunction<Value>
      : Value extends ReadableStream
        ? Value
        : Value extends AsyncIterable<infer Item>
          ? AsyncIterable<Received<Item>>
          : true extends HasFunction<Value>
            ? { [Key in keyof Value]: Received<Value[Key]> }
            : Value;

type Answer<Result> = 0 extends 1 & Result
  ? Promise<Result>
  : [Result] extends [never]
    ? Promise<never>
    : [Result] extends [ReadableStream]
      ? Promise<Result>
      : [Result] extends [{ readonly [stays]: unknown }]
        ? Promise<Received<Result>>
        : [Result] extends [AsyncIterable<infer Item>]
          ? AsyncIterable<Received<Item>>
          : Promise<Received<Awaited<Result>>>;

type RemoteFunction<Method> = Method extends (...args: infer Args) => infer Result
  ? (...args: Sent<Args>) => Answer<Result>
  : never;

/** `Symbol.asyncDispose`, if the program's `lib` has it. */
type DisposeKey = SymbolConstructor extends { readonly asyncDispose: infer Key extends symbol }
  ? Key
  : never;

type IsReachable<Member> = [Member] extends [AnyFunction]
  ? true
  : [Member] extends [Opaque | readonly unknown[]]
    ? [Member] extends [{ readonly [Symbol.toStringTag]: 'Module' }]
      ? true
      : false
    : HasFunction<Member>;

type Methods<Api> = {
  readonly [
    Key in keyof Api as Key extends string
      ? true extends IsReachable<Api[Key]>
        ? Key
        : never
      : never
  ]: Api[Key] extends AnyFunction ? RemoteFunction<Api[Key]> : Methods<Api[Key]>;
};

/**
 * The functions of `Api` and of its namespaces, called across threads. Its other members are
 * absent.
 */
export type Remote<Api> = Methods<Api> & { readonly [Key in DisposeKey]: () => Promise<void> };

export type Broadcast<Api> = {
  readonly [Key in keyof Api & string]: Api[Key] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>[]>
    : Broadcast<Api[Key]>;
};
