// Makes in a module's text the edits that its findings ask for. The host says what a launcher is.
import type { Findings, Problem } from '../analysis/findings';
import { writeCallSites } from '../codegen/call-sites';
import type { CallSettings, CallTarget, Edit } from '../codegen/edits';
import { originalLine, type MappedText, type Replacement } from './mapped-text';

export interface Host {
  settings: CallSettings;
  /** Gives an expression for the exports of a worker's launcher. */
  launcherOf(target: CallTarget): string;
  /** Gives an expression for the place of an argument that cannot be bundled. */
  refuse(message: string, line: number): string;
}

export function editCalls(code: MappedText, findings: Findings, host: Host): Replacement[] {
  const write = ({ range, parts }: Edit, targets: CallTarget[]): Replacement => ({
    range,
    text: parts
      .map((part) => (typeof part === 'number' ? host.launcherOf(targets[part]!) : part))
      .join(''),
  });
  const refuse = ({ message, loc }: Problem) => host.refuse(message, originalLine(code, loc.start));

  const edits = writeCallSites(findings, host.settings).flatMap((site) => [
    ...site.arguments.flatMap(({ error, loc, edits: own, targets }) =>
      error ? [{ range: loc.range, text: refuse(error) }] : own.map((edit) => write(edit, targets)),
    ),
    ...site.edits.map((edit) => write(edit, site.arguments[0]!.targets)),
  ]);
  return [...edits, ...findings.removals.map((range) => ({ range, text: ';' }))];
}
