// An argument that other code replaces is no longer the module's, and nor is any call inside it.
import type { Findings, Notice } from '../analysis/findings';
import { contains, firstFrom, type Range } from '../analysis/syntax/text';
import type { CallSite } from './edits';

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
