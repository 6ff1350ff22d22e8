// The transform of a host that rewrites text: find the calls, cut out a factory, edit the text.
// Resolving is a step of its own, in resolve-sites.ts, since some hosts cannot wait for it.
import { findWorkers } from '../analysis/find-workers';
import {
  noFindings,
  type Findings,
  type Notice,
  type Problem,
  type Rules,
} from '../analysis/findings';
import type { BuildTarget } from '../plan/build-target';
import { writeCallSites } from './call-sites';
import {
  isInsideMoved,
  movedRanges,
  ownProblems,
  type CallSite,
  type CallTarget,
  type Edit,
} from './edits';
import type * as factoryModule from './factory-module';
import { inPlaceOf, replaceAll, type MappedText, type Replacement } from './mapped-text';
import { withScopes, type ParsedModule } from './parse';

export interface Reading {
  parse(text: string): ParsedModule;
  /** Without rules, no call is bundled. */
  rules?: Rules;
  target: BuildTarget;
}

/** A module with what was found in it. The calls inside moved code are not among its own. */
export interface ReadModule {
  code: MappedText;
  parsed: ParsedModule;
  findings: Findings;
  sites: CallSite[];
  warnings: Problem[];
  notices: Notice[];
}

/** Throws if the text does not parse. */
export function readModule(code: MappedText, { parse, rules, target }: Reading): ReadModule {
  const parsed = parse(code.text);
  const findings = rules
    ? findWorkers(code.text, parsed.program, parsed.comments, rules)
    : noFindings(0, code.text.length);
  const all = writeCallSites(findings, target);
  const moved = movedRanges(all, findings.removals);
  const sites = all.filter((site) => !isInsideMoved(moved, site.arguments[0]!.loc.range));
  return { code, parsed, findings, sites, ...ownProblems(findings, moved) };
}

/** A module is analysed once for all its factories. */
const cutsOf = new WeakMap<ParsedModule, ReturnType<typeof factoryModule.cutFactories>>();

/** Gives a function that reads what the worker of the factory at some place gets of a module. */
export function factoryReader(whole: ReadModule, reading: Reading, isCommonJs: boolean) {
  // The analysis of factories is large, and most modules need none of it.
  const { cutFactories } = require('./factory-module') as typeof factoryModule;
  const options = { reportsValues: reading.target.isDevelopment, isCommonJs };
  const cut = cutsOf.get(whole.parsed) ?? cutFactories(withScopes(whole.parsed), options);
  cutsOf.set(whole.parsed, cut);
  return (place: number | undefined): ReadModule => {
    const { text, ownStart, places } = cut(place);
    const rules = { ...reading.rules!, factoryPlaces: places };
    return readModule(inPlaceOf(whole.code, text, ownStart), { ...reading, rules });
  };
}

/** Gives the code that takes the place of a call's argument. */
export interface StandIns {
  /** Gives an expression for the exports of a worker's launcher. */
  launcherOf(target: CallTarget): string;
  /** Gives an expression for the place of an argument that cannot be bundled. */
  refuse(problem: Problem): string;
}

/** `more` are the host's own edits. One that lies within a call's argument is dropped. */
export function rewriteModule(
  { code, sites, findings }: ReadModule,
  standIns: StandIns,
  more: () => Replacement[] = () => [],
): MappedText {
  const ofCalls = editCalls(sites, findings, standIns);
  return replaceAll(code, [...more(), ...ofCalls]);
}

function editCalls(sites: CallSite[], { removals }: Findings, standIns: StandIns): Replacement[] {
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
