// What a worker's types become on the other thread. A type stays exactly as it is, unless it
// plainly holds a function, a stream or a reference.
//
// A user's declarations name each type that is exported here, so the package must export it too.
// That is why the helpers share this file: exported from another, they would break the declarations
// of a user's generic functions.

/** An object that stays on its thread. */
export type ByReference<Value> = Value & { readonly '~stays': Value };

/** What the other thread gets of that. It may be passed wherever the original is expected. */
export type Reference<Value> = Remote<Value> & { readonly '~original': Value };

type AnyFunction = (...args: never[]) => unknown;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only this suits every function
type AnyArgs = any[];

type IsAny<Value> = 0 extends 1 & Value ? true : false;

type Primitive = string | number | boolean | bigint | symbol | null | undefined;

/** The instances of a global class, if the program's `lib` has it. */
type InstanceOf<Name extends string> = Name extends keyof typeof globalThis
  ? (typeof globalThis)[Name] extends { prototype: infer Instance }
    ? Instance
    : never
  : never;

type PlatformObject = InstanceOf<
  | 'AbortSignal'
  | 'AudioData'
  | 'Blob'
  | 'DOMMatrixReadOnly'
  | 'DOMPointReadOnly'
  | 'DOMQuad'
  | 'DOMRectReadOnly'
  | 'EncodedAudioChunk'
  | 'EncodedVideoChunk'
  | 'EventTarget'
  | 'FileList'
  | 'FileSystemHandle'
  | 'Headers'
  | 'ImageBitmap'
  | 'MessagePort'
  | 'ReadableStream'
  | 'RTCCertificate'
  | 'RTCEncodedAudioFrame'
  | 'RTCEncodedVideoFrame'
  | 'TransformStream'
  | 'URL'
  | 'URLSearchParams'
  | 'VideoFrame'
  | 'WritableStream'
>;

/** `WebAssembly.Memory`, whose namespace a program may lack. */
type WasmMemory = { readonly buffer: ArrayBufferLike; grow(delta: never): unknown };

/** These arrive as what they are, with their methods. A branded string is among them. */
type Whole =
  | Primitive
  | Date
  | RegExp
  | Error
  | ArrayBufferLike
  | ArrayBufferView
  | PlatformObject
  | WasmMemory;

/** Each of these arrives as an async iterable. */
type Stream<Item = unknown> = AsyncIterable<Item> | IterableIterator<Item>;

type MaxDepth = 4;

/** Includes `true` if a function, a stream or a reference is near the top of a value. */
type HoldsLent<Value, Depth extends unknown[] = []> = Depth['length'] extends MaxDepth
  ? false
  : IsAny<Value> extends true
    ? false
    : Value extends { readonly '~stays': unknown }
      ? true
      : Value extends Whole
        ? false
        : Value extends AnyFunction | Stream
          ? true
          : Value extends object
            ? HoldsLent<PartsOf<Value>, [...Depth, 0]>
            : false;

/** A part that is `any` or `unknown` is left out, because it would swallow the others. */
type PartsOf<Value> = Value extends readonly unknown[]
  ? { [Key in keyof Value]: Known<Value[Key]> }[number]
  : Value extends ReadonlyMap<infer Key, infer Item>
    ? Known<Key> | Known<Item>
    : Value extends ReadonlySet<infer Item>
      ? Known<Item>
      : Value extends PromiseLike<unknown>
        ? never
        : { [Key in keyof Value]-?: Known<Value[Key]> }[keyof Value];

type Known<Value> = unknown extends Value ? never : Value;

/** Whether the worker would use a function's result as it comes, and so get a promise instead. */
type IsSynchronous<Callback> = Callback extends (...args: never[]) => infer Result
  ? unknown extends Result
    ? false
    : [Result] extends [void]
      ? false
      : [Extract<Result, PromiseLike<unknown> | AsyncIterable<unknown>>] extends [never]
        ? true
        : false
  : false;

/**
 * A method of a class is not sent, and may well be synchronous. TypeScript cannot tell one from the
 * method of an interface, but it can from a property, an optional member and one of a literal type.
 * Only a method can be assigned a function with narrower parameters.
 */
type MayBeOfClass<Holder, Key extends keyof Holder> = Holder extends
  Record<string, unknown> | readonly unknown[]
  ? false
  : ((...args: never[]) => never) extends Holder[Key]
    ? undefined extends Holder[Key]
      ? false
      : Holder[Key] extends AnyFunction
        ? true
        : false
    : false;

/** Includes `true` if a callback near the top of a value is one that the worker cannot be given. */
type HoldsSynchronous<Value, Depth extends unknown[] = []> = Depth['length'] extends MaxDepth
  ? false
  : Value extends Whole | Stream | PromiseLike<unknown> | { readonly '~stays': unknown }
    ? false
    : Value extends AnyFunction
      ? IsSynchronous<Value>
      : Value extends readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
        ? HoldsSynchronous<PartsOf<Value>, [...Depth, 0]>
        : Value extends object
          ? HoldsSynchronous<SentMembersOf<Value>, [...Depth, 0]>
          : false;

type SentMembersOf<Value> = {
  [Key in keyof Value]-?: MayBeOfClass<Value, Key> extends true ? never : Known<Value[Key]>;
}[keyof Value];

/** No function fits this, and the compiler's message shows its member. */
type SynchronousCallback = {
  'In a worker this callback gives a promise. Declare its result as one, or as void': never;
};

/** What a caller may pass for a parameter. An async callback's result need not be a promise here. */
type Sendable<Value> = true extends HoldsLent<Value> ? AsItIs<Value> | Loosened<Value> : Value;

type AsItIs<Value> = Value extends unknown
  ? true extends HoldsSynchronous<Value>
    ? never
    : Value
  : never;

type Loosened<Value> = Value extends (...args: infer Args) => infer Result
  ? IsSynchronous<Value> extends true
    ? SynchronousCallback
    : (...args: Args) => CallbackResult<Awaited<Result>>
  : true extends HoldsLent<Value>
    ? Value extends { readonly '~stays': infer Original }
      ? Reference<Original>
      : Value extends ReadonlyMap<infer Key, infer Item>
        ? ReadonlyMap<Sendable<Key>, Sendable<Item>>
        : Value extends ReadonlySet<infer Item>
          ? ReadonlySet<Sendable<Item>>
          : Value extends AsyncIterable<infer Item>
            ? Stream<Item> | Reference<Value>
            : SentObject<Value> | Reference<Value>
    : Value;

type SentObject<Value> = {
  [Key in keyof Value]: MayBeOfClass<Value, Key> extends true
    ? Value[Key] | Sendable<Value[Key]>
    : Sendable<Value[Key]>;
};

type CallbackResult<Result> = [Result] extends [void] ? unknown : Result | Promise<Result>;

type Sent<Values> = { [Key in keyof Values]: Sendable<Values[Key]> };

/** What a value of the worker's becomes on this side. */
type Received<Value> = true extends HoldsLent<Value> ? Converted<Value> : Value;

type Converted<Value> = Value extends { readonly '~stays': infer Original }
  ? Reference<Original>
  : Value extends AnyFunction
    ? RemoteFunction<Value>
    : true extends HoldsLent<Value>
      ? Value extends Stream<infer Item>
        ? AsyncIterable<Received<Item>>
        : Value extends ReadonlyMap<infer Key, infer Item>
          ? Map<Received<Key>, Received<Item>>
          : Value extends ReadonlySet<infer Item>
            ? Set<Received<Item>>
            : { [Key in keyof Value]: Received<Value[Key]> }
      : Value;

/** The promise of a call that returns a stream can be read as that stream. */
type Answer<Result> =
  true extends HoldsLent<Result>
    ? [Converted<Result>] extends [AsyncIterable<infer Item>]
      ? AsyncIterable<Item>
      : Promise<Received<Awaited<Result>>>
    : Promise<Received<Awaited<Result>>>;

/** TypeScript cannot list overloads, but it can match the last six. */
type SignaturesOf<Method> = Method extends {
  (...args: infer Args1 extends AnyArgs): infer Result1;
  (...args: infer Args2 extends AnyArgs): infer Result2;
  (...args: infer Args3 extends AnyArgs): infer Result3;
  (...args: infer Args4 extends AnyArgs): infer Result4;
  (...args: infer Args5 extends AnyArgs): infer Result5;
  (...args: infer Args6 extends AnyArgs): infer Result6;
}
  ? [
      ...UnlessFiller<Args1, Result1>,
      ...UnlessFiller<Args2, Result2>,
      ...UnlessFiller<Args3, Result3>,
      ...UnlessFiller<Args4, Result4>,
      ...UnlessFiller<Args5, Result5>,
      Signature<Args6, Result6>,
    ]
  : [];

/** Where there are fewer, newer releases repeat the first, and older ones infer nothing. */
type UnlessFiller<Args, Result> = [unknown[], unknown] extends [Args, Result]
  ? []
  : [Signature<Args, Result>];

interface Signature<Args = unknown[], Result = unknown> {
  args: Args;
  result: Result;
}

type RemoteSignature<Each> =
  Each extends Signature<infer Args extends unknown[], infer Result>
    ? (...args: Sent<Args>) => Answer<Result>
    : never;

/** An intersection of functions is a function with overloads. A repeated one counts once. */
type Overloaded<Signatures> = Signatures extends [infer First, ...infer Rest]
  ? RemoteSignature<First> & Overloaded<Rest>
  : unknown;

/** Includes `true` unless the signature is async, with a result that arrives as it is. */
type ChangesResult<Each> =
  Each extends Signature<unknown, infer Result>
    ? IsAny<Result> extends true
      ? true
      : [Result] extends [never]
        ? true
        : Result extends Promise<infer Item>
          ? HoldsLent<Item>
          : true
    : never;

type TakesLent<Each> = Each extends Signature<infer Args, unknown> ? HoldsLent<Args> : never;

type TakesSynchronous<Each> =
  Each extends Signature<infer Args, unknown> ? HoldsSynchronous<Args> : never;

/** Only a function that is left as it is keeps its type parameters. */
type RemoteFunction<Method, Signatures extends unknown[] = SignaturesOf<Method>> = true extends
  ChangesResult<Signatures[number]> | TakesSynchronous<Signatures[number]>
  ? Overloaded<Signatures>
  : true extends TakesLent<Signatures[number]>
    ? Method & Overloaded<Signatures>
    : Method;

/**
 * A namespace is a function too on this side, and its members of these names are that function's.
 */
type FunctionMember = 'name' | 'length' | 'call' | 'apply' | 'bind';

type IsReachable<Member> =
  IsAny<Member> extends true
    ? true
    : Member extends readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
      ? false
      : HoldsLent<Member>;

type ReachableKey<Api, Key extends keyof Api, Hidden> = Key extends
  Hidden | symbol | number | '~stays'
  ? never
  : true extends IsReachable<Api[Key]>
    ? Key
    : never;

type Methods<Api, Hidden = never> = {
  readonly [Key in keyof Api as ReachableKey<Api, Key, Hidden>]: RemoteMember<Api[Key]>;
};

type RemoteMember<Member> =
  IsAny<Member> extends true
    ? Member
    : Member extends AnyFunction
      ? RemoteFunction<Member>
      : Member extends object
        ? Methods<Member, FunctionMember>
        : undefined;

/** `Symbol.asyncDispose`, if the program's `lib` has it. */
type DisposeKey = SymbolConstructor extends { readonly asyncDispose: infer Key extends symbol }
  ? Key
  : never;

/**
 * The functions of `Api` and of its namespaces, called across threads. Other members are absent.
 */
export type Remote<Api> = Methods<Api> & {
  readonly [Key in DisposeKey]: () => Promise<void>;
} & (IsAny<Api> extends true ? Api : unknown);

export type Broadcast<Api> = {
  readonly [Key in keyof Api & string]: IsAny<Api[Key]> extends true
    ? Api[Key]
    : NonNullable<Api[Key]> extends (...args: infer Args) => infer Result
      ? (...args: Args) => Promise<Awaited<Result>[]>
      : Broadcast<Api[Key]>;
};

/** `args` must suit the factory, and is required if the factory has parameters. */
export type OptionsFor<Args extends unknown[], Options> = [] extends Args
  ? [options?: Omit<Options, 'args'> & { args?: Sent<Args> }]
  : [options: Omit<Options, 'args'> & { args: Sent<Args> }];
