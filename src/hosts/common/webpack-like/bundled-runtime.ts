// Has a bundler take the runtime's ES modules, whatever conditions the config resolves with. The
// other build of the runtime is for Node, and imports its modules.
import type { Compiler, ResolveOptions, RuleSetRule } from 'webpack';
import { NAME } from '../../../core/support/constants';

/** The files are strict ES modules for Node's sake. A transpiler may turn them into CommonJS. */
const ANY_SYNTAX: RuleSetRule = {
  test: /[\\/]dist[\\/]rpc-esm[\\/]/,
  type: 'javascript/auto',
  resolve: { byDependency: { esm: { fullySpecified: false } } },
};

export function resolveBundledRuntime({ options }: Compiler): void {
  const { resolve, module } = options;
  const forDependencies = Object.values(resolve.byDependency ?? {}) as ResolveOptions[];
  for (const settings of [resolve, ...forDependencies]) {
    settings.conditionNames &&= [...settings.conditionNames, NAME];
  }
  module.defaultRules = [...(module.defaultRules ?? []), ANY_SYNTAX];
}
