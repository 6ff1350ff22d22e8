// Lets all workers build a module once. They take turns, since a module can be in one running compilation at a time.
import type { Compilation, Compiler, Module } from 'webpack';
import { NAME } from '../../support/constants';
import { memoize } from '../../support/memoize';
import { getSettings } from '../../options/settings';
import { skipKnownImports } from './known-imports';
import { enclosingWorkers, pageCompilation } from '../lineage';
import type { WorkerPlan } from '../plan';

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

function keepModulesForOneBuild(child: Compiler, page: Compilation): void {
  // Modules only: nothing else comes up twice, and an active cache makes webpack hash all that it might store.
  const withCache = Object.create(child, { cache: { value: cacheOfOneBuild(page) } }) as Compiler;
  const { getCache } = child;
  child.getCache = (name) => getCache.call(name === 'Compilation/modules' ? withCache : child, name);
}

export function shareModules(child: Compiler, plan: WorkerPlan, parent: Compilation): void {
  const page = pageCompilation(parent);
  const { module, chunkFormat } = child.options.output;
  // Workers share a namespace when they take turns with each other and would build a module the same way.
  const variant = [enclosingWorkers(child).length, plan.scope, plan.inline, module, chunkFormat];
  child.compilerPath = `${NAME}|${getSettings(child).fingerprint}|${variant.join()}|`;
  if (!child.options.cache) keepModulesForOneBuild(child, page);
  skipKnownImports(child);

  // What the page knows of the files' times and hashes need not be found out again for every worker.
  child.hooks.thisCompilation.tap({ name: NAME, stage: -Infinity }, (compilation) => {
    compilation.fileSystemInfo = page.fileSystemInfo;
    compilation.hooks.shouldRecord.tap(NAME, () => false);
  });
  // Recorded ids would make a worker's output depend on the workers built before it.
  child.records = {};
}

/** A cached module refers to its last compilation, and would keep all of that in memory. */
export function releaseModules(compilation: Compilation): void {
  const { ChunkGraph, ModuleGraph } = compilation.compiler.webpack;
  for (const module of compilation.modules) {
    ChunkGraph.clearChunkGraphForModule(module);
    ModuleGraph.clearModuleGraphForModule(module);
    module.cleanupForCache();
  }
}
