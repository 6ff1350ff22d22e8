import { Special, type Description, type Path } from './protocol';

type ErrorName =
  'WorkerStartError' | 'WorkerCrashError' | 'WorkerTerminatedError' | 'TimeoutError' | 'AbortError' | 'DataCloneError';

export const namedError = (name: ErrorName, message: string, cause?: unknown): Error =>
  Object.assign(
    cause === undefined
      ? new Error(message)
      : new Error(`${message}: ${(cause as Error | null)?.message ?? String(cause)}`, { cause }),
    { name },
  );

export const terminatedError = (): Error => namedError('WorkerTerminatedError', 'The worker was terminated');

/** A function as messages name it. */
export const nameOf = (path: Path): string => `${path.join('.') || 'a function'}()`;

export const cloneError = (path: Path, cause: unknown): Error =>
  namedError('DataCloneError', `A value of ${nameOf(path)} cannot be sent to another thread`, cause);

// Not `instanceof` alone, which misses the errors of other realms, as under Jest.
export const isError = (value: object): value is Error =>
  value instanceof Error || /Error|DOMException/.test({}.toString.call(value));

export type Fields = Record<string, unknown>;
const globals = globalThis as unknown as Record<string, ErrorConstructor | undefined>;

/** Structured clone would drop an error's own fields, and the class of one that has changed its name. */
export function describeError(error: Error, canSend: (read: () => unknown) => boolean): Description {
  let builtIn = Object.getPrototypeOf(error) as object | null;
  while (builtIn && !globals[builtIn.constructor?.name]) builtIn = Object.getPrototypeOf(builtIn) as object | null;
  const read = (key: string) => (error as unknown as Fields)[key];
  // A failure must get through, so a field that cannot is left behind.
  const keys = ['name', 'message', 'stack', ...Object.getOwnPropertyNames(error)].filter((key) =>
    canSend(() => read(key)),
  );
  return [
    Special.Error,
    builtIn?.constructor.name,
    Object.fromEntries(keys.map((key) => [key, read(key)])),
    Object.keys(error),
  ];
}

export function createError([, className, fields]: Description): Error {
  const { message, name } = fields as Error;
  if (className === 'DOMException') return new DOMException(message, name);
  return Object.setPrototypeOf(new Error(), (globals[className as string] ?? Error).prototype) as Error;
}

/** For errors and other instances. A step of its own, because the fields may refer to the object itself. */
export function fillFields(object: object, [, , fields, enumerable]: Description): void {
  for (const [key, value] of Object.entries(fields as Fields)) {
    Object.defineProperty(object, key, {
      value,
      writable: true,
      configurable: true,
      enumerable: !enumerable || (enumerable as string[]).includes(key),
    });
  }
}
