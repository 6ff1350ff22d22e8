// What a call site is made of: edits of the calling module, and the workers that they name.
import type { Replaced } from '../analysis/findings';
import type { Range } from '../analysis/syntax/text';
import type { WorkerType } from '../options/plugin-options';
import type { Platform, Scope, WorkerRequest } from '../options/worker-request';

/**
 * Code to put in place of a range. A number among its parts stands for the exports of the target at
 * that index.
 */
export interface Edit {
  range: Range;
  parts: (string | number)[];
}

/** A worker that a call may start. */
export interface CallTarget {
  /** The request of its file. A factory has none, because it is in the calling module. */
  request?: string;
  /** As the user wrote it. */
  label: string;
  /** Whether the user wrote a `URL` object. */
  isNewUrl?: boolean;
  worker: WorkerRequest;
}

/** An expression that other code takes the place of. Its first edit does that. */
export interface Argument extends Replaced {
  edits: Edit[];
  targets: CallTarget[];
  /**
   * The variables that it reads. A bundler does not see that in our code, and would drop them as
   * unused.
   */
  reads: string[];
}

export interface CallSite {
  arguments: Argument[];
  /**
   * Further changes to the call, made if any argument is reachable. Their target 0 is that
   * argument's first.
   */
  edits: Edit[];
  /** Leave the call as written if a target does not exist. */
  optional: boolean;
}

/** What the code of a call depends on, beyond the call. */
export interface CallSettings {
  platform: Platform;
  /** See `mayBeBundledAgain`. */
  isLibrary: boolean;
  hasFilenameOption: boolean;
  /** Whether the page compares its values with those of each factory's worker. */
  comparesValues: boolean;
  startType(scope: Scope, written?: WorkerType): WorkerType | undefined;
}

export const insert = (position: number, ...parts: Edit['parts']): Edit => ({
  range: [position, position],
  parts,
});

export const replace = (
  { loc, error }: Replaced,
  parts: Edit['parts'],
  targets: CallTarget[],
): Argument => ({
  loc,
  error,
  edits: [{ range: loc.range, parts }],
  targets,
  reads: [],
});

export const alone = (argument: Argument): CallSite => ({
  arguments: [argument],
  edits: [],
  optional: false,
});

/**
 * Whether the `name` in a call's options is to name the worker's file. A SharedWorker is known by
 * its URL, which should not depend on whether that name is known at build time.
 */
export const namesFile = (isShared: boolean, { hasFilenameOption }: CallSettings): boolean =>
  !isShared || hasFilenameOption;
