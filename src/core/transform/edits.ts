// What a call site is made of: edits of the calling module, and the workers that they name.
import type { Findings, Notice, Replaced } from '../analysis/findings';
import { contains, firstFrom, type Range } from '../analysis/syntax/text';
import type { WorkerRequest } from '../options/worker-request';
import type { BuildTarget } from '../plan/build-target';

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
export const namesFile = (isShared: boolean, { options }: BuildTarget): boolean =>
  !isShared || Boolean(options.filename);

/** Gives the ranges that leave the module, in order, and without those that lie within another. */
export function movedRanges(sites: CallSite[], removals: Range[]): Range[] {
  const replaced = sites.flatMap((site) => site.arguments.map(({ loc }) => loc.range));
  const outermost: Range[] = [];
  for (const range of [...replaced, ...removals].sort((a, b) => a[0] - b[0])) {
    if (range[0] >= (outermost.at(-1)?.[1] ?? 0)) outermost.push(range);
  }
  return outermost;
}

export function isInsideMoved(moved: Range[], range: Range): boolean {
  const around = moved[firstFrom(moved, range[0], ([start]) => start) - 1];
  return around !== undefined && contains(around, range);
}

/**
 * Gives the warnings and notices that are the module's own. A call inside moved code is told of by
 * the worker that it moves to.
 */
export function ownProblems({ warnings, notices }: Findings, moved: Range[]) {
  const isOwn = ({ loc }: Notice) => !isInsideMoved(moved, loc.range);
  return { warnings: warnings.filter(isOwn), notices: notices.filter(isOwn) };
}
