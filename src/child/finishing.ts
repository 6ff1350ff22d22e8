import type { Compilation, Compiler } from 'webpack';
import type { Tap } from '../webpack-types';
import type { WorkerPlan } from './plan';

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
      processAssets.taps = processAssets.taps.filter((tap) => earlier.has(tap) || runsInChild(tap.stage));
    },
  });
  const pageTaps = new Set(child.root.hooks.compilation.taps);
  child.hooks.compilation.taps = child.hooks.compilation.taps.map((tap) =>
    pageTaps.has(tap) ? withoutFinishing(tap) : tap,
  );
}
