// Messages are flat arrays, which clone faster than objects: [TAG, kind, id, references, ...payload].

/** Marks our messages; all others are ignored. */
export const TAG = '~rpc';

export const enum Kind {
  /** Payload: the handle, a method's name or nothing, and the arguments. */
  Call,
  Return,
  Throw,
  /** The id is a handle that the sender has no more use for. */
  Release,
  /** The id is a signal's. Payload: the reason. */
  Abort,
  /** The sender is going away. Payload: why. */
  Close,
}

export type Message = [tag: typeof TAG, kind: Kind, id: number, references: Reference[] | 0, ...payload: unknown[]];

/** The handles that a worker has from the start. */
export const enum Handle {
  /** Runs the factory. */
  Start,
  /** The factory's result. */
  Result,
}

/** What structured clone cannot carry, or not whole. */
export const enum Special {
  Function,
  Remote,
  Iterator,
  Signal,
  Error,
}

export type Description = [special: Special, ...details: unknown[]];

/** Where a special value belongs. Cloning keeps identity, so `holder` arrives as the very object in the payload. */
export type Reference = [holder: Record<PropertyKey, unknown>, key: PropertyKey, description: Description];
