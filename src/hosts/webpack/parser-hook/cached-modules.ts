// A cached module holds what was found in it. It must be read again when that would now come out
// differently.
import type { Compiler } from 'webpack';
import { startType } from '../../../core/plan/build-target';
import { isExcluded, rulesOf, type OwnSyntax } from '../../../core/plan/call-rules';
import { NAME, VERSION } from '../../../core/support/constants';
import { digest } from '../../../core/support/digest';
import { targetOf } from '../../common/webpack-like/read-config';
import { getSettings } from '../../common/webpack-like/settings';
import { notesOf } from '../internals/modules';
import { dependOnValue, dependsOnValue, setVersion } from '../internals/values';

/**
 * All that findings and their edits depend on, other than the module, its defines and `exclude`.
 */
function readingVersion(compiler: Compiler): string {
  const target = targetOf(compiler);
  const { platform, isLibrary, isDevelopment, options } = target;
  const written = [undefined, 'module', 'classic'] as const;
  return digest(
    JSON.stringify([
      VERSION,
      rulesOf(target, compiler.options.module.parser.javascript?.worker as OwnSyntax),
      [platform, isLibrary, isDevelopment, Boolean(options.filename)],
      written.map((type) => startType(target, 'worker', type)),
      startType(target, 'service-worker'),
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
        wasExcluded !== isExcluded(module.nameForCondition() ?? '', getSettings(compiler).options);
      // `false` would overrule other plugins.
      return (!dependsOnValue(module, NAME) || isExclusionStale || undefined) as boolean;
    });
  });
}
