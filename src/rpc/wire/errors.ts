import { Special, type Description } from './protocol';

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

// Not `instanceof` alone, which misses the errors of other realms, as under Jest.
export const isError = (value: object): value is Error =>
  value instanceof Error || /Error|DOMException/.test({}.toString.call(value));

type Fields = Record<string, unknown>;
const globals = globalThis as unknown as Record<string, ErrorConstructor | undefined>;

/** Structured clone would drop an error's own fields, and the class of one that has changed its name. */
export function describeError(error: Error): Description {
  let builtIn = Object.getPrototypeOf(error) as object | null;
  while (builtIn && !globals[builtIn.constructor?.name]) builtIn = Object.getPrototypeOf(builtIn) as object | null;
  const keys = ['name', 'message', 'stack', ...Object.getOwnPropertyNames(error)];
  const fields = Object.fromEntries(keys.map((key) => [key, (error as unknown as Fields)[key]]));
  return [Special.Error, builtIn?.constructor.name, fields, Object.keys(error)];
}

export function createError([, className, fields]: Description): Error {
  const { message, name } = fields as Error;
  if (className === 'DOMException') return new DOMException(message, name);
  return Object.setPrototypeOf(new Error(), (globals[className as string] ?? Error).prototype) as Error;
}

/** A step of its own, because the fields may refer to the error itself. */
export function fillError(error: Error, [, , fields, enumerable]: Description): void {
  for (const [key, value] of Object.entries(fields as Fields)) {
    Object.defineProperty(error, key, {
      value,
      writable: true,
      configurable: true,
      enumerable: (enumerable as string[]).includes(key),
    });
  }
}
