/** How a caller follows one call. Whoever runs the call fills it in. */
export interface Watch {
  /** Resolves when the call has reached a running worker. */
  started?: Promise<unknown>;
  cancel?(error: Error): void;
}

export type Invoke = (method: string, args: unknown[], watch?: Watch) => Promise<unknown>;

/** What the helpers need of a remote, kept outside it so that no method name is reserved. */
export interface Control {
  invoke: Invoke;
  /** Calls every worker of a pool. */
  invokeAll?: Invoke;
  stop(): unknown;
  /** Follows the latest step of a stream. */
  step?: Watch;
}

interface Registry {
  controls: WeakMap<object, Control>;
  /** What `transfer` has marked. */
  transfers: WeakMap<object, Transferable[]>;
  /** For each value that other threads can call, the box through which they reach it. */
  loans: WeakMap<object, Loan>;
}

export interface Loan {
  value?: unknown;
  /** Calls wait for this. */
  pending?: Promise<unknown>;
}

// Global, because a program may hold both the CommonJS and the ES module build.
export const { controls, transfers, loans } = ((globalThis as Record<symbol, Registry | undefined>)[
  Symbol.for('worker-webpack-plugin/rpc')
] ??= { controls: new WeakMap(), transfers: new WeakMap(), loans: new WeakMap() });
