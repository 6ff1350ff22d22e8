import { availableParallelism } from 'node:os';
import type { Compilation, Compiler } from 'webpack';
import { NAME } from '../support/constants';
import { memoize } from '../support/memoize';
import type { Tap } from '../webpack/types';
import { pageCompilation } from './lineage';
import type { WorkerPlan } from './plan';

const withheldTapsOf = memoize((_worker: Compilation): Tap[] => []);

/**
 * Minifying, source maps and real content hashes are left to the page, which does them for all files at once; each
 * child would start a pool of threads of its own. What the `plugins` option names always runs in the child.
 */
export function leaveFinishingToPage(child: Compiler, plan: WorkerPlan): void {
  const { PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE, PROCESS_ASSETS_STAGE_DEV_TOOLING } = child.webpack.Compilation;
  // The page has no chunk for a worker's file, so it can name the map only after the file.
  const pageCanFinish = /\[(file|base)]/.test(child.options.output.sourceMapFilename ?? '');
  const runsInChild = (stage = 0): boolean =>
    plan.inline
      ? stage < PROCESS_ASSETS_STAGE_DEV_TOOLING
      : !pageCanFinish || stage < PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE;

  const withoutFinishing = (inherited: Tap): Tap => ({
    ...inherited,
    fn: (compilation: Compilation, params: unknown) => {
      const { processAssets } = compilation.hooks;
      const earlier = new Set(processAssets.taps);
      inherited.fn(compilation, params);
      const withheld = processAssets.taps.filter((tap) => !earlier.has(tap) && !runsInChild(tap.stage));
      withheldTapsOf(compilation).push(...withheld);
      processAssets.taps = processAssets.taps.filter((tap) => !withheld.includes(tap));
    },
  });
  const pageTaps = new Set(child.root.hooks.compilation.taps);
  child.hooks.compilation.taps = child.hooks.compilation.taps.map((tap) =>
    pageTaps.has(tap) ? withoutFinishing(tap) : tap,
  );
  if (runsInChild(PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE)) child.hooks.thisCompilation.tap(NAME, hideAssetsFromMinifiers);
}

/** The page may emit a worker's assets too, and webpack refuses two copies that differ. */
function hideAssetsFromMinifiers(compilation: Compilation): void {
  const stage = compilation.compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE;
  let hidden: string[] = [];
  const mark = (minimized: boolean) => {
    for (const name of hidden) compilation.updateAsset(name, (source) => source, { minimized });
  };
  compilation.hooks.processAssets.tap({ name: NAME, stage: stage - 1 }, (assets) => {
    const scripts = new Set([...compilation.chunks].flatMap((chunk) => [...chunk.files]));
    hidden = Object.keys(assets).filter((name) => !scripts.has(name) && !compilation.getAsset(name)!.info.minimized);
    mark(true);
  });
  compilation.hooks.processAssets.tap({ name: NAME, stage: stage + 1 }, () => mark(false));
}

/**
 * On two cores the minifier has one thread, which idles until the page is sealed and is the bottleneck from then on.
 * From webpack 5.113 all compilers share it, so it gets a worker's file while the next worker is being built. With
 * more threads this could lose: the page's own files would wait for the largest worker instead of running beside it.
 */
export async function minifyAhead(compilation: Compilation, file: string): Promise<void> {
  const { compiler } = compilation;
  if (!('worker' in compiler) || availableParallelism() !== 2 || !compilation.assets[file]) return;
  const minifiersAmong = (taps: Tap[]) =>
    taps.filter(({ stage }) => stage === compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE);
  const usesSharedThread = ({ name, type }: Tap) => name === 'MinimizerPlugin' && type === 'promise';

  // Of several minifiers the first one wins, so none may overtake another.
  if (!minifiersAmong(pageCompilation(compilation).hooks.processAssets.taps).every(usesSharedThread)) return;
  // Sealing has frozen the original.
  compilation.assets = { ...compilation.assets };
  // Not its chunks and assets: the page may emit those too, and the two copies must be equal until it minifies them.
  for (const { fn } of minifiersAmong(withheldTapsOf(compilation))) await fn({ [file]: compilation.assets[file] });
}
