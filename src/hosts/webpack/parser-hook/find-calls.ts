// Runs the analysis for a module of a compilation.
import type { Compilation, NormalModule } from 'webpack';
import type * as analysis from '../../../core/analysis/find-workers';
import type { Findings, Rules } from '../../../core/analysis/findings';
import { mayStartWorkers } from '../../../core/analysis/may-start-workers';
import { memoize } from '../../../core/support/memoize';
import { isDependency, note, notesOf } from '../internals/modules';
import { readProgram } from '../internals/parser';
import { definedString, isAnyDefinedAs } from '../internals/values';
import {
  compilerRules,
  isExcluded,
  namedConstructors,
  type OwnSyntax,
} from '../../../core/plan/call-rules';

const rulesOf = memoize((compilation: Compilation) => ({
  ...compilerRules(compilation.compiler),
  definesModule: isAnyDefinedAs(compilation, 'module'),
}));

export function findCalls(
  text: string,
  module: NormalModule,
  compilation: Compilation,
  ownSyntax: OwnSyntax,
): Findings | undefined {
  const rules: Rules = {
    ...rulesOf(compilation),
    defines: (name) => definedString(module, compilation, name),
    isDependency: isDependency(module),
    isLenient: ownSyntax === false,
    constructors: namedConstructors(ownSyntax),
    factoryPlaces: notesOf(module).factoryPlaces,
  };
  if (!mayStartWorkers(text, rules)) return undefined;
  note(module, { isExcluded: isExcluded(module.nameForCondition() ?? '', compilation.compiler) });
  if (notesOf(module).isExcluded) return undefined;

  // It is most of this package, and a build from a warm cache never needs it.
  const { findWorkers } = require('../../../core/analysis/find-workers') as typeof analysis;
  return readProgram(compilation.compiler.webpack, module, text, (program, comments) =>
    findWorkers(text, program, comments, rules),
  );
}
