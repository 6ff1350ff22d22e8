// A value is special if structured clone cannot carry it, or not whole. It travels as a
// description.

export type Fields = Record<string, unknown>;

export type LentType =
  'function' | 'remote' | 'iterator' | 'ReadableStream' | 'WritableStream' | 'AbortSignal';

/** The value stays on its thread. The type 'home' is for a reference on its way back there. */
export interface LoanDescription {
  type: LentType | 'home';
  handle: number;
  /** For a function: what is the same in all its loans. */
  identity?: string;
}

export interface WithFields {
  fields: Fields;
  /** The names of the fields that are enumerable. By default all are. */
  enumerable?: string[];
}

export interface ErrorDescription extends WithFields {
  type: 'error';
  className?: string;
  isDomException: boolean;
}

/** The value's class is one that `registerClass` has named. */
export interface InstanceDescription extends WithFields {
  type: 'instance';
  className: string;
  /** What `toData` gave, if the class has `fromData`. It is sent as a packet of its own. */
  data?: unknown;
  isError: boolean;
}

export type CollectionDescription =
  { type: 'Map'; items: [unknown, unknown][] } | { type: 'Set'; items: unknown[] };

export type Description =
  | LoanDescription
  | ErrorDescription
  | InstanceDescription
  | CollectionDescription
  | { type: 'Buffer'; bytes: Uint8Array }
  /** An object of the platform's that its class makes of this argument. */
  | { type: 'constructed'; className: string; argument: unknown }
  | ({ type: 'TransformStream' } & WithFields);

/** Gives nothing for a value that is not special. `holder` is the object that it was found in. */
export type Describe = (value: object, holder: object) => Description | undefined;
