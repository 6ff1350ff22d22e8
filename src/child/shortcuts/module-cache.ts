// Lets all workers build a module once. They take turns, since a module can be in one running compilation at a time.
import type { Compilation, Compiler, Module } from 'webpack';
import { NAME } from '../../support/constants';
import { memoize } from '../../support/memoize';
import { CACHE_PARTS, redirectCache, shareFileSystemInfo } from '../../webpack/caches';
import { enclosingWorkers, pageCompilation } from '../lineage';

/** The last in line at each depth of nesting. A worker only ever waits for deeper ones, so none can block another. */
const linesOf = memoize((_page: Compilation): Promise<unknown>[] => []);

export function inTurn<Result>(parent: Compilation, task: () => Promise<Result>): Promise<Result> {
  const lines = linesOf(pageCompilation(parent));
  const depth = enclosingWorkers(parent.compiler).length;
  const result = (lines[depth] ?? Promise.resolve()).then(task);
  lines[depth] = result.then(
    () => {},
    () => {},
  );
  return result;
}

/** Stands in for webpack's cache where that is off, as in production, and lasts for one build. */
const cacheOfOneBuild = memoize((page: Compilation): Compiler['cache'] => {
  const cache = new page.compiler.webpack.Cache();
  const modules = new Map<string, Module>();
  cache.hooks.get.tap(NAME, (key) => modules.get(key));
  cache.hooks.store.tap(NAME, (key, _etag, module) => void modules.set(key, module as Module));
  page.hooks.seal.tap(NAME, () => modules.clear());
  return cache;
});

/** `name` is the same for the workers that take turns with each other and would build a module the same way. */
export function shareModules(child: Compiler, name: string): void {
  const page = pageCompilation(child.parentCompilation!);
  const { cache, optimization } = child.options;
  redirectCache(child, (part) => {
    if (part === CACHE_PARTS.modules) return { name, cache: cache ? undefined : cacheOfOneBuild(page) };
    // With tree shaking a module's code differs among workers, and each would push the last one's out of the cache.
    return part === CACHE_PARTS.code && !optimization.usedExports ? { name } : undefined;
  });
  child.hooks.thisCompilation.tap({ name: NAME, stage: -Infinity }, (worker) => shareFileSystemInfo(worker, page));
}
