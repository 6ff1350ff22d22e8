// Banners, minifiers, source maps and the like finish a worker's files in the page's compilation,
// along with the page's own. A worker's compiler inherits many of those plugins, so here they are
// kept from doing it twice.
import type { Asset, Compiler } from 'webpack';
import type { WorkerPlan } from '../../../../core/plan/worker-plan';
import { NAME } from '../../../../core/support/constants';
import { keepSideFiles } from '../../../common/webpack-like/child-result';
import {
  aroundCompilationTaps,
  removeTaps,
  tapsOf,
  watchTaps,
  type Tap,
} from '../../../common/webpack-like/internals/taps';
import { runWithoutFiles } from '../../internals/bare-child';
import { assetHooksOf, collectingHooksOf, placeOfAssetTap } from './rules';

export interface CollectedAsset extends Asset {
  /** Whether its plugin emits it only once minifiers may have run. */
  isLate: boolean;
}

export interface Finished {
  /** The names of the taps by which plugins that the option `plugins` copies have had the files. */
  byCopiedPlugins: Set<string>;
  /** Files as they were before inherited plugins ran, for the page to finish instead. */
  untouched: Map<string, Asset>;
  /** What plugins have collected from the worker's modules, and emitted. */
  collected: CollectedAsset[];
}

/** `copied` are the compiler's taps that come from plugins which the option `plugins` copies. */
export function leaveFinishingToPage(
  child: Compiler,
  plan: WorkerPlan,
  copied: Set<Tap>,
): Finished {
  const finished: Finished = { byCopiedPlugins: new Set(), untouched: new Map(), collected: [] };
  const inherited = new Set(tapsOf(child.root.hooks.compilation));
  /** The asset taps of inherited plugins, each with whether its plugin is collecting. */
  const assetTaps = new Map<Tap, boolean>();

  aroundCompilationTaps(child, (tap, compilation, run) => {
    if (!copied.has(tap) && !inherited.has(tap)) return run();
    const addedToAssetHooks = watchTaps(assetHooksOf(compilation));
    const addedToCollectingHooks = watchTaps(collectingHooksOf(compilation));
    run();
    for (const added of addedToAssetHooks().flat()) {
      if (copied.has(tap)) finished.byCopiedPlugins.add(added.name);
      else assetTaps.set(added, addedToCollectingHooks().flat().length > 0);
    }
  });

  child.hooks.make.tap({ name: NAME, stage: -Infinity }, (compilation) => {
    const placeOf = (tap: Tap) => {
      if (!assetTaps.has(tap)) return 'worker';
      // The page tells taps apart only by name, so it hides the files from a copy's namesakes too.
      const isCopied = finished.byCopiedPlugins.has(tap.name);
      return placeOfAssetTap(tap, { isCopied, isCollecting: assetTaps.get(tap)! }, plan, child);
    };
    const hooks = assetHooksOf(compilation);
    const emitting = hooks.flatMap(tapsOf).filter((tap) => placeOf(tap) === 'page-and-emit');
    for (const hook of hooks) removeTaps(hook, (tap) => placeOf(tap) !== 'worker');

    if (plan.inline) keepSideFiles(compilation, finished.untouched);
    if (emitting.length === 0) return;
    compilation.hooks.processAssets.tapPromise({ name: NAME, stage: Infinity }, async () => {
      const { PROCESS_ASSETS_STAGE_OPTIMIZE } = child.webpack.Compilation;
      for (const isLate of [false, true]) {
        const taps = emitting.filter(
          ({ stage = 0 }) => stage >= PROCESS_ASSETS_STAGE_OPTIMIZE === isLate,
        );
        const assets = await runWithoutFiles(compilation, taps);
        finished.collected.push(...assets.map((asset) => ({ ...asset, isLate })));
      }
    });
  });
  return finished;
}
