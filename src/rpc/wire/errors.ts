import { Special, type Description, type Path } from './protocol';
import { globals } from './registry';

type ErrorName =
  | 'WorkerStartError'
  | 'WorkerCrashError'
  | 'WorkerTerminatedError'
  | 'TimeoutError'
  | 'AbortError'
  | 'DataCloneError';

export const namedError = (name: ErrorName, message: string, cause?: unknown): Error =>
  Object.assign(
    cause === undefined
      ? new Error(message)
      : new Error(`${message}: ${(cause as Error | null)?.message ?? String(cause)}`, { cause }),
    { name },
  );

export const terminatedError = (): Error =>
  namedError('WorkerTerminatedError', 'The worker was terminated');

/** A function as messages name it. */
export const nameOf = (path: Path): string => `${path.join('.') || 'a function'}()`;

export const cloneError = (path: Path, cause: unknown): Error =>
  namedError(
    'DataCloneError',
    `A value of ${nameOf(path)} cannot be sent to another thread`,
    cause,
  );

// Not `instanceof` alone, which misses the errors of other realms, as under Jest.
export const isError = (value: object): value is Error =>
  value instanceof Error || /Error|DOMException/.test({}.toString.call(value));

export type Fields = Record<string, unknown>;

/**
 * Structured clone would drop an error's own fields, and the class of one that has changed its
 * name.
 */
export function describeError(
  error: Error,
  canSend: (read: () => unknown) => boolean,
): Description {
  let builtIn = Object.getPrototypeOf(error) as object | null;
  while (builtIn && !globals[builtIn.constructor?.name])
    builtIn = Object.getPrototypeOf(builtIn) as object | null;
  const read = (key: string) => (error as unknown as Fields)[key];
  // A failure must get through, so a field that cannot is left behind.
  const fields = Object.create(null) as Fields;
  for (const key of ['name', 'message', 'stack', ...Object.getOwnPropertyNames(error)]) {
    if (canSend(() => read(key))) fields[key] = read(key);
  }
  return [Special.Error, builtIn?.constructor.name, fields, Object.keys(error)];
}

export function createError([, className, fields]: Description): Error {
  if (className === 'DOMException')
    return new DOMException((fields as Error).message, (fields as Error).name);
  return Object.setPrototypeOf(
    new Error(),
    ((globals[className as string] ?? Error) as ErrorConstructor).prototype,
  ) as Error;
}

/**
 * For errors and other instances. A step of its own, because the fields may refer to the object
 * itself.
 */
export function fillFields(object: object, [, , fields, enumerable]: Description): void {
  for (const key of Object.keys(fields as Fields)) {
    Object.defineProperty(object, key, {
      value: (fields as Fields)[key],
      writable: true,
      configurable: true,
      enumerable: !enumerable || (enumerable as string[]).includes(key),
    });
  }
}
