// On two cores the minifier has one thread, which idles until the page is sealed and is the
// bottleneck from then on. So it gets a copy of each worker's files while the next worker is being
// built.
//
// That only fills the minifier's own cache, which is keyed by a file's name and content. The page
// still minifies every file, and finds the result there only if nothing has changed the file since.
// So the output cannot differ.
import { availableParallelism } from 'node:os';
import type { Compilation, Compiler } from 'webpack';
import { NAME } from '../../support/constants';
import { memoize } from '../../support/memoize';
import { CACHE_PARTS, createCacheInMemory, redirectCache } from '../../webpack/caches';
import { callAssetTap, TAP_NAMES, tapsOf, type Tap } from '../../webpack/taps';
import { pageCompilation } from '../lineage';

const cacheOf = new WeakMap<Compiler, Compiler['cache']>();

/** The work that the page's minifier must wait for. */
const startedFor = memoize((page: Compilation) => {
  const started: Promise<unknown>[] = [];
  const { compiler, hooks } = page;
  const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE - 1;
  cacheOf.set(compiler, createCacheInMemory(compiler.webpack));
  shareMinifierCache(compiler);
  hooks.processAssets.tapPromise(
    { name: NAME, stage },
    async () => void (await Promise.allSettled(started)),
  );
  hooks.afterSeal.tap(NAME, () => void cacheOf.delete(compiler));
  return started;
});

const shareMinifierCache = memoize((compiler: Compiler): void => {
  const { root } = compiler;
  redirectCache(compiler, (part) =>
    part === CACHE_PARTS.minifier ? { name: '', cache: cacheOf.get(root) } : undefined,
  );
});

/**
 * `withheld` are the taps that the worker's compilation has left to the page. It is of no other use
 * by now.
 */
export function minifyAhead(compilation: Compilation, withheld: Tap[]): void {
  const page = pageCompilation(compilation);
  const { compiler } = compilation;
  const minifier = withheld.find(({ name }) => name === TAP_NAMES.minifier);
  // With more threads the page's own files would wait for the last worker, where they could run
  // beside it. Before webpack had threads of its own, each compilation's minifier would start one.
  if (!minifier || page.options.cache || availableParallelism() !== 2 || !('worker' in compiler))
    return;
  if (mayChangeFilesFirst(page, minifier)) return;

  const started = startedFor(page);
  shareMinifierCache(compiler);
  const scripts = [...compilation.chunks].flatMap((chunk) => [...chunk.files]);
  // A failure here shows again when the page minifies the file.
  started.push(callAssetTap(minifier, compilation, scripts).catch(() => {}));
}

/** A banner, say, would make all the work wasted. */
function mayChangeFilesFirst(page: Compilation, minifier: Tap): boolean {
  const taps = tapsOf(page.hooks.processAssets);
  const earlier = taps.slice(
    0,
    taps.findIndex(({ name }) => name === minifier.name),
  );
  const { PROCESS_ASSETS_STAGE_ADDITIONS } = page.compiler.webpack.Compilation;
  return earlier.some(
    ({ name, stage = 0 }) => name !== NAME && stage >= PROCESS_ASSETS_STAGE_ADDITIONS,
  );
}
