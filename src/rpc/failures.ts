// The errors that the runtime itself makes.
import type { Path } from './calls/call';

/** Starts whatever we print. */
export const PREFIX = 'worker-webpack-plugin:';

/** The cause of a failed start where the browser gives none. */
export const NOT_LOADED = 'its script could not be loaded';

abstract class WorkerError extends Error {
  declare static readonly errorName: string;

  constructor(message?: string, options?: { cause?: unknown }) {
    super(message, options);
    this.name = new.target.errorName;
  }

  /** An error may have come through another thread, or from another copy of this package. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return (value as Error | null | undefined)?.name === this.errorName;
  }
}

/** The script did not load, the factory or `setup` threw, or `startTimeout` passed. */
export class WorkerStartError extends WorkerError {
  static override readonly errorName = 'WorkerStartError';
  /** The URL of the worker's script, unless that is inline. */
  declare url?: string;
  /** It is false if the script, or a chunk that it starts with, could not be had. */
  declare didLoad: boolean;
}

/** The worker had an uncaught error or closed itself, or the browser ended it. */
export class WorkerCrashError extends WorkerError {
  static override readonly errorName = 'WorkerCrashError';
}

/** The worker was stopped: by `terminate` or `shutDown`, by its pool, or as its page left. */
export class WorkerTerminatedError extends WorkerError {
  static override readonly errorName = 'WorkerTerminatedError';
}

/** Gives an error whose message ends with that of its cause. */
export function errorOf<Made>(
  Class: new (message: string, options?: { cause: unknown }) => Made,
  message: string,
  cause?: unknown,
): Made {
  if (cause === undefined) return new Class(message);
  const reason = (cause as Error | null)?.message ?? cause;
  return new Class(`${message}: ${String(reason)}`, { cause });
}

export const namedError = (
  name: 'TimeoutError' | 'AbortError' | 'DataCloneError',
  message: string,
  cause?: unknown,
): Error => Object.assign(errorOf(Error, message, cause), { name });

/** A worker, as messages name it. */
export const theWorker = (name?: string): string => `The worker${name ? ` "${name}"` : ''}`;

export const terminatedError = (name?: string, cause?: unknown): Error =>
  errorOf(WorkerTerminatedError, `${theWorker(name)} was terminated`, cause);

/** A function, as messages name it. */
export const nameOf = (path: Path): string => `${path.join('.') || 'a function'}()`;

/** For the reason why a value cannot be sent: the way to that value, such as `rows[0].owner`. */
export const placesOfRefusals = new WeakMap<object, string>();

/** The error of a call whose arguments or result could not be sent. */
export function sendingError(path: Path, cause: unknown): Error {
  const place = placesOfRefusals.get(cause as object);
  const message = `A value of ${nameOf(path)} cannot be sent to another thread`;
  const whole = place ? `${message}, at ${place}` : message;
  // Nothing is wrong with a reference as a value. It is its worker that is gone.
  return cause instanceof WorkerTerminatedError
    ? errorOf(WorkerTerminatedError, whole, cause)
    : namedError('DataCloneError', whole, cause);
}

export const ignore = (): void => {};

const warned = new Set<string>();

export function warnOnce(message: string): void {
  if (!warned.has(message)) console.warn(`${PREFIX} ${message}`);
  warned.add(message);
}
