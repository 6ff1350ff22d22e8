// The errors that the runtime itself makes.
import type { Path } from './calls/call';

type ErrorName =
  | 'WorkerStartError'
  | 'WorkerCrashError'
  | 'WorkerTerminatedError'
  | 'TimeoutError'
  | 'AbortError'
  | 'DataCloneError';

/** Starts whatever we print. */
export const PREFIX = 'worker-webpack-plugin:';

export function namedError(name: ErrorName, message: string, cause?: unknown): Error {
  const reason = (cause as Error | null | undefined)?.message ?? cause;
  const error =
    cause === undefined
      ? new Error(message)
      : new Error(`${message}: ${String(reason)}`, { cause });
  return Object.assign(error, { name });
}

export const terminatedError = (cause?: unknown): Error =>
  namedError('WorkerTerminatedError', 'The worker was terminated', cause);

/** A function, as messages name it. */
export const nameOf = (path: Path): string => `${path.join('.') || 'a function'}()`;

/** The error of a call whose arguments or result could not be sent. */
export function sendingError(path: Path, cause: unknown): Error {
  // Nothing is wrong with a reference as a value. It is its worker that is gone.
  const isOfEndedWorker = (cause as Error | undefined)?.name === 'WorkerTerminatedError';
  return namedError(
    isOfEndedWorker ? 'WorkerTerminatedError' : 'DataCloneError',
    `A value of ${nameOf(path)} cannot be sent to another thread`,
    cause,
  );
}

export const ignore = (): void => {};

const warned = new Set<string>();

export function warnOnce(message: string): void {
  if (!warned.has(message)) console.warn(`${PREFIX} ${message}`);
  warned.add(message);
}
