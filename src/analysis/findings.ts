// What reading a module yields: plain data, because the syntax tree is gone by the time webpack parses the module.
import type { Node } from 'estree';
import type { Compilation, NormalModule } from 'webpack';
import type { WorkerPluginOptions } from '../options/plugin-options';
import type { Defines } from './syntax/constants';
import type { Call, Location, ModuleSyntax } from './syntax/module-syntax';
import type { Range } from '../webpack/types';

export interface Problem {
  message: string;
  loc: Location;
}

/** Code to put in place of a range. A number among its parts stands for the exports of the target at that index. */
export interface Edit {
  range: Range;
  parts: (string | number)[];
}

/** A worker that a call may start. */
export interface Target {
  /** The request of the module that stands in for it. */
  request: string;
  /** As the user wrote it. */
  label: string;
}

/** An argument, or one branch of it, that webpack must not parse, because other code takes its place. */
export interface Argument extends Edit {
  loc: Location;
  targets: Target[];
  /** The variables that it reads. webpack cannot see that, and would drop them as unused. */
  reads: string[];
  /** Why it cannot be bundled; told only if the code turns out to be reachable. */
  error?: Problem;
}

export interface CallSite {
  arguments: Argument[];
  /** Further changes to the call, made if any argument is reachable. */
  edits: Edit[];
  /** Leave the call as written if a target does not exist. */
  optional: boolean;
}

export interface Findings {
  sites: CallSite[];
  warnings: Problem[];
  /** Statements that only moved code needed. */
  removals: Range[];
}

export interface Context {
  syntax: ModuleSyntax;
  module: NormalModule;
  compilation: Compilation;
  options: WorkerPluginOptions;
  defines: Defines;
  /** The user cannot mend code under node_modules, so it gets no complaints. */
  isDependency: boolean;
  findings: Findings;
}

/** Whether the call has a `webpackIgnore: true` comment before or within its first argument. */
export function isIgnored({ syntax }: Context, call: Call): boolean {
  return magicComments(syntax, call).some((comment) => /webpackIgnore\s*:\s*true/.test(comment));
}

export function magicComments(syntax: ModuleSyntax, call: Call): string[] {
  const [first, second] = call.arguments as (Node | undefined)[];
  const start = call.range![0];
  const end = second?.range![0] ?? (first?.type.endsWith('FunctionExpression') ? first.range![0] : call.range![1]);
  return syntax.comments
    .filter(
      ({ range }) => range![1] <= end && (range![0] >= start || syntax.text.slice(range![1], start).trim() === ''),
    )
    .map((comment) => syntax.textOf(comment));
}
