// What the helpers know about the user's values. It is kept beside them, so that none is changed.
import type { Description, Message, Path } from './protocol';

export type Describe = (value: object, holder: object) => Description | undefined;

/** How a caller follows one call. Whoever runs the call fills in all but the priority. */
export interface Watch {
  priority?: number;
  /** Resolves when the call has reached a running worker. */
  started?: Promise<unknown>;
  cancel?(error: Error): void;
}

export type Invoke = (path: Path, args: unknown[], watch?: Watch) => Promise<unknown>;

/**
 * What takes the calls of a remote, or of an object that is lent by reference. It is kept outside
 * it so that no method name is reserved.
 */
export interface Control {
  invoke: Invoke;
  /** Calls every worker of a pool. */
  invokeAll?: Invoke;
  stop(): unknown;
  /** For what `spawn` and `pool` return: the workers behind it. */
  threads?: object;
  /** For a reference: what tells its connection from others, and its handle there. */
  home?: [connection: object, handle: number];
  /** For a stream: follows its latest step. */
  step?: Watch;
}

export interface Loan {
  value?: unknown;
}

type DescribeInstance = (value: object, describer: () => Describe) => Description | undefined;

interface Registry {
  controls: WeakMap<object, Control>;
  /** What `transfer` has marked. */
  transfers: WeakMap<object, Transferable[]>;
  /** For each value that other threads can call, the box through which they reach it. */
  loans: WeakMap<object, Loan>;
  /**
   * `registerClass` fills in these three, so a page that does not use it has none of their code.
   */
  describeInstance?: DescribeInstance;
  describers?: WeakMap<object, DescribeInstance>;
  classes?: Map<
    unknown,
    (description: Description, unpackApart: (message: Message) => unknown) => object
  >;
}

export const globals = globalThis as Record<PropertyKey, unknown>;
const KEY = Symbol.for('worker-webpack-plugin/2');

// Global, because a program may hold both the CommonJS and the ES module build.
export const registry = (globals[KEY] ??= {
  controls: new WeakMap(),
  transfers: new WeakMap(),
  loans: new WeakMap(),
}) as Registry;

export const { controls, transfers, loans } = registry;
