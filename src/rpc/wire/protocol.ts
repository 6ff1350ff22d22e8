// Messages are flat arrays, which clone faster than objects.

/** Marks our messages; all others are ignored. */
export const TAG = '~rpc';

export const enum Kind {
  Call,
  Return,
  Throw,
  Release,
  Abort,
  Close,
  Check,
  Lost,
}

/**
 * The names that lead from a lent value to a function: none for the value itself, several through
 * namespaces.
 */
export type Path = string[];

/** For each kind of message, its id and its payload. */
export interface Bodies {
  [Kind.Call]: [callId: number, handle: number, path: Path | string, ...args: unknown[]];
  [Kind.Return]: [callId: number, result: unknown];
  [Kind.Throw]: [callId: number, thrown: unknown];
  /** The sender has no more use for what it was lent. */
  [Kind.Release]: [handle: number];
  [Kind.Abort]: [signalId: number, reason: unknown];
  /** The sender is going away. */
  [Kind.Close]: [unused: 0, reason: unknown];
  /**
   * Some message could not be read. The sender asks which of its open calls the receiver is not
   * working on.
   */
  [Kind.Check]: [shouldAskBack: 0 | 1, callIds: number[]];
  /** The answer to that. Of those, any that is still open has lost its call or its result. */
  [Kind.Lost]: [unused: 0, callIds: number[]];
}

export type Message = [
  tag: typeof TAG,
  kind: Kind,
  id: number,
  references: Reference[] | 0,
  ...payload: unknown[],
];

export const enum Field {
  Tag,
  Kind,
  Id,
  References,
  Payload,
}

export interface Transport {
  postMessage(message: unknown, transfer: Transferable[]): void;
  /** Told whether any call awaits its answer, whenever a call or a loan begins or ends. */
  setBusy?(isBusy: boolean): void;
}

/** Throws if a value cannot be cloned. */
export type Send = <Sent extends Kind>(kind: Sent, ...body: Bodies[Sent]) => void;

/** The handles that a worker has from the start. */
export const enum Handle {
  /** Runs the factory. Called again, it only answers. */
  Start,
  /** The factory's result. */
  Result,
  /** Disposes of that result. */
  Dispose,
}

/** What structured clone cannot carry, or not whole. */
export const enum Special {
  Function = 1,
  Remote,
  Iterator,
  Signal,
  Error,
  /** Of a class that `registerClass` has named. */
  Instance,
  /** A remote on its way back to the thread that has the original. */
  Home,
}

export type Description = [special: Special, ...details: unknown[]];

/**
 * Where a special value belongs. Cloning keeps identity, so `holder` arrives as the very object in
 * the payload.
 */
export type Reference = [
  holder: Record<PropertyKey, unknown>,
  key: PropertyKey,
  description: Description,
];
