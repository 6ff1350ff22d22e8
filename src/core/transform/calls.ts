// Makes in a module's text the edits that its findings ask for. The caller says what a launcher is.
import type { Findings, Problem } from '../analysis/findings';
import { writeCallSites } from './call-sites';
import type { CallSettings, CallSite, CallTarget, Edit } from './edits';
import type { Replacement } from './mapped-text';
import { isInsideMoved, movedRanges, ownProblems } from './moved-code';

/** Gives the code that takes the place of a call's argument. */
export interface StandIns {
  /** Gives an expression for the exports of a worker's launcher. */
  launcherOf(target: CallTarget): string;
  /** Gives an expression for the place of an argument that cannot be bundled. */
  refuse(problem: Problem): string;
}

/** Gives the call sites, warnings and notices of a module, without those inside moved code. */
export function ownCalls(findings: Findings, settings: CallSettings) {
  const all = writeCallSites(findings, settings);
  const moved = movedRanges(all, findings.removals);
  const sites = all.filter((site) => !isInsideMoved(moved, site.arguments[0]!.loc.range));
  return { sites, ...ownProblems(findings, moved) };
}

export function editCalls(
  sites: CallSite[],
  { removals }: Findings,
  standIns: StandIns,
): Replacement[] {
  const write = ({ range, parts }: Edit, targets: CallTarget[]): Replacement => ({
    range,
    text: parts
      .map((part) => (typeof part === 'number' ? standIns.launcherOf(targets[part]!) : part))
      .join(''),
  });

  function editSite(site: CallSite): Replacement[] {
    const ofArguments = site.arguments.flatMap(({ error, loc, edits, targets }) =>
      error
        ? [{ range: loc.range, text: standIns.refuse(error) }]
        : edits.map((edit) => write(edit, targets)),
    );
    const bundled = site.arguments.find(({ error }) => !error);
    return [
      ...ofArguments,
      ...(bundled ? site.edits.map((edit) => write(edit, bundled.targets)) : []),
    ];
  }

  return [...sites.flatMap(editSite), ...removals.map((range) => ({ range, text: ';' }))];
}
