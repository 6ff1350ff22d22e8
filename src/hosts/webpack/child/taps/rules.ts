// Which of the page's taps run for a worker, and where. The other files here only carry this out.
//
// A plugin cannot be applied a second time without repeating its set-up, so a worker gets its taps:
//
// | a plugin's tap on              | for a worker                                | carried out in |
// | ------------------------------ | ------------------------------------------- | -------------- |
// | a hook in `INHERITED`          | runs in the worker's compiler               | compiler-taps  |
// | any other hook of the compiler | does not run, unless `plugins` copies it    | compiler-taps  |
// | a hook that each module passes | is lent, if it came from `thisCompilation`  | module-taps    |
// | `processAssets`                | runs where `placeOfAssetTap` says           | asset-taps     |
import type { Compilation, Compiler } from 'webpack';
import type { WorkerPlan } from '../../../../core/plan/worker-plan';
import { NAME } from '../../../../core/support/constants';
import { TAP_NAMES, type Tap } from '../../../common/webpack-like/internals/taps';
import { hasOwnExternals } from '../externals';
import { isRefreshTap } from '../neighbours/react-refresh';

/** The page's federation scope, its library wrapper and its fast refresh stay out of workers. */
export const suitsWorkers = (tap: Tap): boolean =>
  !TAP_NAMES.federation.test(tap.name) && !TAP_NAMES.library.test(tap.name) && !isRefreshTap(tap);

/** webpack's own workers are for the calls inside a worker that we leave alone. */
const isWebpacksWorkerTap = ({ name }: Tap) => TAP_NAMES.workers.test(name);

/** `shutdown` is not among these, since its taps would stop helpers that the page still uses. */
export const INHERITED: Partial<
  Record<keyof Compiler['hooks'], (tap: Tap, child: Compiler) => boolean>
> = {
  beforeCompile: suitsWorkers,
  normalModuleFactory: suitsWorkers,
  contextModuleFactory: suitsWorkers,
  compilation: suitsWorkers,
  afterCompile: suitsWorkers,
  infrastructureLog: suitsWorkers,
  compile: ({ name }, child) => name === TAP_NAMES.externals && !hasOwnExternals(child),
  thisCompilation: isWebpacksWorkerTap,
  make: isWebpacksWorkerTap,
  // Other plugins add entries to the page here.
  finishMake: ({ name }) => name === NAME,
};

/**
 * A plugin that taps `thisCompilation` may keep the page's compilation as its one and only, so it
 * is not run again. But what it does through these hooks to each module must reach a worker's too.
 */
export function lentHooksOf(compilation: Compilation): object[] {
  const { NormalModule } = compilation.compiler.webpack;
  const { loader, beforeLoaders } = NormalModule.getCompilationHooks(compilation);
  const { beforeResolve, factorize, resolve, afterResolve, createModule, module } =
    compilation.params.normalModuleFactory.hooks;
  return [
    beforeResolve,
    factorize,
    resolve,
    afterResolve,
    createModule,
    module,
    loader,
    beforeLoaders,
  ];
}

export const assetHooksOf = ({ hooks }: Compilation): object[] => [
  hooks.processAssets,
  hooks.afterProcessAssets,
];

/** A plugin that taps one of these may be collecting something from the compilation's modules. */
export const collectingHooksOf = ({ hooks, params }: Compilation): object[] => [
  hooks.succeedModule,
  hooks.stillValidModule,
  hooks.finishModules,
  hooks.optimizeModules,
  hooks.afterOptimizeModules,
  hooks.optimizeTree,
  hooks.optimizeChunkModules,
  params.normalModuleFactory.hooks.parser.for('javascript/auto'),
];

export type Place =
  /** The tap runs in the worker's compilation, as in any other. */
  | 'worker'
  /** The tap does not run there. The page's own tap finishes the worker's files with the page's. */
  | 'page'
  /** The same, but the tap is also run without any files, to emit what its plugin has collected. */
  | 'page-and-emit';

export interface AssetTapFacts {
  /** Whether a plugin that the option `plugins` copies has a tap of this name. */
  isCopied: boolean;
  /** Whether the tap's plugin has also tapped a collecting hook. */
  isCollecting: boolean;
}

/**
 * Decides for a tap that an inherited plugin has put on an asset hook of a worker's compilation.
 */
export function placeOfAssetTap(
  { name, stage = 0 }: Tap,
  { isCopied, isCollecting }: AssetTapFacts,
  plan: WorkerPlan,
  { webpack }: Compiler,
): Place {
  if (isCopied || name === NAME || name === TAP_NAMES.chunkNames) return 'worker';

  // An inline script is out of the page's reach. It gets all that changes code, but no map or hash.
  const { PROCESS_ASSETS_STAGE_ADDITIONS, PROCESS_ASSETS_STAGE_DEV_TOOLING } = webpack.Compilation;
  const changesCode =
    stage >= PROCESS_ASSETS_STAGE_ADDITIONS && stage <= PROCESS_ASSETS_STAGE_DEV_TOOLING;
  if (plan.inline && changesCode && name !== TAP_NAMES.sourceMaps) return 'worker';

  return isCollecting ? 'page-and-emit' : 'page';
}
