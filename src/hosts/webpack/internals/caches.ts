// webpack gives each child compiler a part of the cache to itself, and has no option for sharing
// one.
import type { Compilation, Compiler } from 'webpack';
import { NAME } from '../../../core/support/constants';
import { needInternal } from '../../common/webpack-like/internals/support';
import type { Webpack } from '../../common/webpack-like/internals/types';

/**
 * The names under which built modules, their generated code, rendered chunks and minified files are
 * cached.
 */
export const CACHE_PARTS = {
  modules: 'Compilation/modules',
  code: 'Compilation/codeGeneration',
  chunks: 'Compilation/assets',
  minifier: 'TerserWebpackPlugin',
};

/** A cache for a build whose config has none. */
export function createCacheInMemory(webpack: Webpack): Compiler['cache'] {
  const cache = new webpack.Cache();
  const entries = new Map<string, { version: string; value: unknown }>();
  cache.hooks.store.tap(
    NAME,
    (key, etag, value) => void entries.set(key, { version: String(etag), value }),
  );
  cache.hooks.get.tap(NAME, (key, etag) => {
    const entry = entries.get(key);
    return entry?.version === String(etag) ? (entry.value as never) : undefined;
  });
  return cache;
}

/**
 * Files all that a compiler caches under `name`, in place of its position among its parent's
 * children.
 */
export function nameCache(child: Compiler, name: string): void {
  needInternal(typeof child.compilerPath === 'string', 'compiler.compilerPath');
  child.compilerPath = name;
}

export interface CachePlace {
  name?: string;
  cache?: Compiler['cache'];
}

/** Has some parts of a compiler's cache filed under another name, or kept in another cache. */
export function redirectCache(
  compiler: Compiler,
  placeOf: (part: string) => CachePlace | undefined,
): void {
  const { getCache } = compiler;
  compiler.getCache = function (this: Compiler, part) {
    const { name = this.compilerPath, cache = this.cache } = placeOf(part) ?? {};
    const redirected = Object.create(this, {
      compilerPath: { value: name },
      cache: { value: cache },
    }) as Compiler;
    return getCache.call(redirected, part);
  };
}

/** A cached module refers to its last compilation, and would keep all of that in memory. */
export function releaseModules({ compiler, modules }: Compilation): void {
  const { ChunkGraph, ModuleGraph } = compiler.webpack;
  for (const module of modules) {
    ChunkGraph.clearChunkGraphForModule?.(module);
    ModuleGraph.clearModuleGraphForModule?.(module);
    module.cleanupForCache();
  }
}

/** Lets a child use what the page has found out about the times and hashes of files. */
export function shareFileSystemInfo(child: Compilation, page: Compilation): void {
  child.fileSystemInfo = page.fileSystemInfo;
}
