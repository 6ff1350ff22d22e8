// Runs the analysis for a module of a compilation.
import type { Compilation, NormalModule } from 'webpack';
import type * as analysis from '../../../core/analysis/find-workers';
import type { Findings, Rules } from '../../../core/analysis/findings';
import { mayStartWorkers } from '../../../core/analysis/may-start-workers';
import { isExcluded, rulesOf, type OwnSyntax } from '../../../core/plan/call-rules';
import { memoize } from '../../../core/support/memoize';
import { targetOf } from '../../common/webpack-like/read-config';
import { getSettings } from '../../common/webpack-like/settings';
import { isDependency, note, notesOf } from '../internals/modules';
import { readProgram } from '../internals/parser';
import { definedString, isAnyDefinedAs } from '../internals/values';

/** These are read once, since every module of a compilation comes by. */
const factsOf = memoize((compilation: Compilation) => ({
  target: targetOf(compilation.compiler),
  unbundledLayers: getSettings(compilation.compiler).unbundledLayers,
  definesModule: isAnyDefinedAs(compilation, 'module'),
}));

export function findCalls(
  text: string,
  module: NormalModule,
  compilation: Compilation,
  ownSyntax: OwnSyntax,
): Findings | undefined {
  const { target, definesModule, unbundledLayers } = factsOf(compilation);
  if (unbundledLayers?.includes(module.layer ?? '')) return undefined;
  const rules: Rules = {
    ...rulesOf(target, ownSyntax),
    definesModule,
    defines: (name) => definedString(module, compilation, name),
    isDependency: isDependency(module),
    factoryPlaces: notesOf(module).factoryPlaces,
  };
  if (!mayStartWorkers(text, rules)) return undefined;
  note(module, { isExcluded: isExcluded(module.nameForCondition() ?? '', target.options) });
  if (notesOf(module).isExcluded) return undefined;

  // It is most of this package, and a build from a warm cache never needs it.
  const { findWorkers } = require('../../../core/analysis/find-workers') as typeof analysis;
  return readProgram(compilation.compiler.webpack, module, text, (program, comments) =>
    findWorkers(text, program, comments, rules),
  );
}
