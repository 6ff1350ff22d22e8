// Banners, minifiers, source maps and the like finish a worker's files in the page's compilation,
// along with the page's own. A worker's compiler inherits many of those plugins, so here they are
// kept from doing it twice.
import type { Asset, Compilation, Compiler } from 'webpack';
import { NAME } from '../support/constants';
import { removeTaps, setTaps, TAP_NAMES, tapsOf, watchTaps, type Tap } from '../webpack/taps';
import type { WorkerPlan } from './plan';

export interface Finished {
  /**
   * The names of the taps by which plugins that the option `plugins` copies have processed the
   * files.
   */
  byCopiedPlugins: Set<string>;
  /** Files as they were before inherited plugins ran, for the page to finish instead. */
  untouched: Map<string, Asset>;
}

/**
 * `copied` are the taps of the plugins that the option `plugins` copies. What it names always runs
 * in the child.
 */
export function leaveFinishingToPage(
  child: Compiler,
  plan: WorkerPlan,
  copied: Set<Tap>,
): Finished {
  const finished: Finished = { byCopiedPlugins: new Set(), untouched: new Map() };
  const inherited = new Set(tapsOf(child.root.hooks.compilation));
  const fromInherited = new Set<Tap>();

  const finishingHooks = ({ hooks }: Compilation) => [
    hooks.processAssets,
    hooks.afterProcessAssets,
  ];
  const observed = (tap: Tap, onAdded: (added: Tap) => void): Tap => ({
    ...tap,
    fn(compilation: Compilation, params: unknown) {
      // Other plugins' child compilers copy this tap, and finish their files themselves.
      const added =
        compilation.compiler === child ? watchTaps(finishingHooks(compilation)) : () => [];
      tap.fn(compilation, params);
      added().flat().forEach(onAdded);
    },
  });
  const observe = (tap: Tap) => {
    if (copied.has(tap)) return observed(tap, ({ name }) => finished.byCopiedPlugins.add(name));
    return inherited.has(tap) ? observed(tap, (added) => fromInherited.add(added)) : tap;
  };
  for (const hook of [child.hooks.thisCompilation, child.hooks.compilation])
    setTaps(hook, tapsOf(hook).map(observe));

  const runsInChild = ({ name, stage = 0 }: Tap): boolean => {
    // The page can only tell taps apart by name, so a namesake of a copied plugin passes over the
    // files there too.
    if (name === TAP_NAMES.chunkNames || finished.byCopiedPlugins.has(name)) return true;
    // An inline script is out of the page's reach. It gets all that changes code, but neither a map
    // nor a hash.
    const { PROCESS_ASSETS_STAGE_ADDITIONS, PROCESS_ASSETS_STAGE_DEV_TOOLING } =
      child.webpack.Compilation;
    const changesCode =
      stage >= PROCESS_ASSETS_STAGE_ADDITIONS && stage <= PROCESS_ASSETS_STAGE_DEV_TOOLING;
    return plan.inline && changesCode && name !== TAP_NAMES.sourceMaps;
  };
  child.hooks.make.tap({ name: NAME, stage: -Infinity }, (compilation) => {
    const isLeftToPage = (tap: Tap) => fromInherited.has(tap) && !runsInChild(tap);
    for (const hook of finishingHooks(compilation)) removeTaps(hook, isLeftToPage);
    if (plan.inline) keepSideFiles(compilation, finished.untouched);
  });
  return finished;
}

/** The page may emit an inline worker's assets too, and webpack refuses two copies that differ. */
function keepSideFiles(compilation: Compilation, untouched: Map<string, Asset>): void {
  compilation.hooks.processAssets.tap({ name: NAME, stage: -Infinity }, () => {
    const scripts = new Set([...compilation.chunks].flatMap((chunk) => [...chunk.files]));
    for (const asset of compilation.getAssets())
      if (!scripts.has(asset.name)) untouched.set(asset.name, asset);
  });
}
