export interface SpawnOptions {
  /** The arguments of the factory. */
  args?: unknown[];
  /** The worker's name. SharedWorkers of different names are different instances. */
  name?: string;
  /** Use a SharedWorker: one instance, and one run of the factory, for all tabs. */
  shared?: boolean;
}

export interface PoolOptions extends Omit<SpawnOptions, 'shared'> {
  /** The most workers to start. Default: the number of cores less one. */
  size?: number;
  /** Stop a worker that has been idle for this many milliseconds. Default: never. */
  idleTimeout?: number;
  /** Refuse calls, with a `RangeError`, while this many are waiting. Default: 100,000. */
  maxQueue?: number;
}

export interface CallOptions {
  /** Milliseconds from the moment that a running worker gets the call. */
  timeout?: number;
  signal?: AbortSignal;
}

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

/** Whether a function hides in plain objects and arrays. Types without one are left exactly as they are. */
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

/** What a caller may pass for a parameter: a callback may be async, or not, whichever the worker expects. */
type Sendable<Value> = Value extends (...args: infer Args) => infer Result
  ? (...args: Args) => [Awaited<Result>] extends [void] ? unknown : Awaited<Result> | Promise<Awaited<Result>>
  : true extends HasFunction<Value>
    ? Sent<Value>
    : Value;

type Sent<Values> = { [Key in keyof Values]: Sendable<Values[Key]> };

/** What a value of the worker's becomes on this side. */
type Received<Value> = 0 extends 1 & Value
  ? Value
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
      : [Result] extends [AsyncIterable<infer Item>]
        ? AsyncIterable<Received<Item>>
        : Promise<Received<Awaited<Result>>>;

type RemoteFunction<Method> = Method extends (...args: infer Args) => infer Result
  ? (...args: Sent<Args>) => Answer<Result>
  : never;

/** `Symbol.asyncDispose`, if the program's `lib` has it. */
type DisposeKey = SymbolConstructor extends { readonly asyncDispose: infer Key extends symbol } ? Key : never;

/** The functions of `Api`, called across threads. Its other members are absent. */
export type Remote<Api> = {
  readonly [
    Key in keyof Api as Key extends string ? (Api[Key] extends AnyFunction ? Key : never) : never
  ]: RemoteFunction<Api[Key]>;
} & { readonly [Key in DisposeKey]: () => Promise<void> };

export type Broadcast<Api> = {
  readonly [Key in keyof Api & string]: Api[Key] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>[]>
    : never;
};
