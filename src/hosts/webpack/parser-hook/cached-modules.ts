// A cached module holds what was found in it. It must be read again when that would now come out
// differently.
import type { Compiler } from 'webpack';
import { NAME, VERSION } from '../../../core/support/constants';
import { digest } from '../../../core/support/digest';
import { notesOf } from '../internals/modules';
import { dependOnValue, dependsOnValue, setVersion } from '../internals/values';
import { callSettings, compilerRules, isExcluded } from '../../../core/plan/call-rules';

/**
 * All that findings and their edits depend on, other than the module, its defines and `exclude`.
 */
function readingVersion(compiler: Compiler): string {
  const { startType, ...settings } = callSettings(compiler);
  const types = [
    startType('worker'),
    startType('worker', 'module'),
    startType('worker', 'classic'),
  ];
  return digest(
    JSON.stringify([
      VERSION,
      compilerRules(compiler),
      compiler.options.module.parser.javascript?.worker,
      settings,
      types,
      startType('service-worker'),
    ]),
  ).slice(0, 8);
}

export function guardCachedModules(compiler: Compiler): void {
  // Without this very release, webpack could not even read our dependencies from the cache, and
  // would complain.
  const { cache } = compiler.options;
  if (cache && cache.type === 'filesystem')
    cache.version = `${cache.version ?? ''}|${NAME}@${VERSION}`;

  compiler.hooks.compilation.tap(NAME, (compilation) => {
    const hooks = compiler.webpack.NormalModule.getCompilationHooks(compilation);
    setVersion(compilation, NAME, readingVersion(compilation.compiler));
    hooks.beforeLoaders.tap(NAME, (_loaders, module) => dependOnValue(module, compilation, NAME));
    hooks.needBuild.tap(NAME, (module) => {
      const { isExcluded: wasExcluded } = notesOf(module);
      const isExclusionStale =
        wasExcluded !== undefined &&
        wasExcluded !== isExcluded(module.nameForCondition() ?? '', compiler);
      // `false` would overrule other plugins.
      return (!dependsOnValue(module, NAME) || isExclusionStale || undefined) as boolean;
    });
  });
}
