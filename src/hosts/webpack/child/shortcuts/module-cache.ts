// Lets all workers build a module once. They take turns in child-compiler.ts, since a module can be in one running
// compilation at a time.
import type { Compilation, Compiler } from 'webpack';
import { NAME } from '../../../../core/support/constants';
import { isScript } from '../../../common/webpack-like/internals/loaders';
import { pageCompilation } from '../../../common/webpack-like/lineage';
import {
  CACHE_PARTS,
  createCacheInMemory,
  redirectCache,
  shareFileSystemInfo,
  type CachePlace,
} from '../../internals/caches';
import { stateOf } from '../../state';

/** Where webpack's cache is off, as in production, the workers of one build have their own. */
function cacheOfOneBuild(page: Compilation): CachePlace['cache'] {
  const state = stateOf(page);
  state.moduleCache ??= createCacheInMemory(page.compiler.webpack);
  return state.moduleCache;
}

/**
 * `name` is the same for the workers that take turns with each other and would build a module the
 * same way.
 */
export function shareModules(child: Compiler, name: string): void {
  const page = pageCompilation(child.parentCompilation!);
  const { cache, optimization } = child.options;
  // These differ among workers, and each worker's would push the last one's out of the cache.
  const ownParts = [
    CACHE_PARTS.chunks,
    CACHE_PARTS.minifier,
    optimization.usedExports && CACHE_PARTS.code,
  ];
  redirectCache(child, (part) => {
    if (part === CACHE_PARTS.modules && !cache) return { name, cache: cacheOfOneBuild(page) };
    return ownParts.includes(part) ? undefined : { name };
  });
  child.hooks.thisCompilation.tap(
    { name: NAME, stage: -Infinity },
    (worker, { normalModuleFactory }) => {
      shareFileSystemInfo(worker, page);
      // With `unsafeCache`, a later worker would skip the factory. For native CSS it also prepares
      // the compilation.
      normalModuleFactory.hooks.module.tap(NAME, (module, _created, asked) => {
        if (!isScript(module)) asked.cacheable = false;
        return module;
      });
    },
  );
}
