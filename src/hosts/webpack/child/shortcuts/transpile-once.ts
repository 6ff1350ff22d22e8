// A file that the page has just put through Babel need not go through it again for the workers that
// import it.
import type { Compilation, NormalModule } from 'webpack';
import { NAME } from '../../../../core/support/constants';
import { moduleAndCompilationOf } from '../../../common/webpack-like/internals/loaders';
import { hasForeignTaps } from '../../../common/webpack-like/internals/taps';
import type { AnyLoaderContext, LoaderItem } from '../../../common/webpack-like/internals/types';
import { pageCompilation } from '../../../common/webpack-like/lineage';
import { getSettings } from '../../../common/webpack-like/settings';
import { isCacheable, wasBuiltIn } from '../../internals/modules';
import { EXTRACT_LOADER } from '../../launchers/resolve';

/** Loaders whose result is their only effect, and is the same in any compiler of one config. */
const TRANSPILER = /[\\/]node_modules[\\/](babel|swc|esbuild)-loader[\\/]/;
/** With these, babel-loader runs the user's code on the compilation. */
const SIDE_CHANNELS = ['customize', 'metadataSubscribers'];

const isPure = ({ loader, options }: LoaderItem) =>
  TRANSPILER.test(loader) && !SIDE_CHANNELS.some((name) => name in Object(options));

function withoutExtraction(identifier: string): string {
  const start = identifier.indexOf(EXTRACT_LOADER);
  if (start < 0) return identifier;
  return identifier.slice(0, start) + identifier.slice(identifier.indexOf('!', start) + 1);
}

export function reusePageTranspiling(compilation: Compilation): void {
  const { NormalModule } = compilation.compiler.webpack;
  // A plugin for workers only may change what a loader does.
  if (getSettings(compilation.compiler).workerOnlyPlugins.length > 0) return;
  // This tap is last, so that other plugins have added their loaders.
  const last = { name: NAME, stage: Infinity };
  NormalModule.getCompilationHooks(compilation).beforeLoaders.tap(last, (loaders, module) => {
    // The loader that cuts out a factory must still run, on the page's result.
    const start = loaders[0]?.loader === EXTRACT_LOADER ? 1 : 0;
    if (twinOf(module, loaders.slice(start), compilation))
      loaders.splice(start, 0, { loader: __filename });
  });
}

/**
 * The page's module for the same file, if it came out of exactly these loaders and of nothing else.
 */
function twinOf(
  module: NormalModule,
  loaders: LoaderItem[],
  compilation: Compilation,
): NormalModule | undefined {
  if (loaders.length === 0 || !loaders.every(isPure)) return undefined;
  const page = pageCompilation(compilation);
  if (hasForeignTaps(page.compiler.webpack.NormalModule.getCompilationHooks(page).processResult))
    return undefined;

  const twin = page.findModule(withoutExtraction(module.identifier())) as NormalModule | undefined;
  // Neither the identifier nor a module from the cache lists the loaders that plugins add, as React
  // Refresh does.
  if (!twin || !wasBuiltIn(page, twin) || twin.loaders.length !== loaders.length) return undefined;
  const isSame = ({ loader, options }: LoaderItem, index: number) =>
    loader === loaders[index]!.loader && options === loaders[index]!.options;
  const hasProblems = twin.getNumberOfErrors() + twin.getNumberOfWarnings() > 0;
  return twin.loaders.every(isSame) && isCacheable(twin) && !hasProblems ? twin : undefined;
}

/** Answers with the page's result, or with nothing, and then the real loaders run. */
export function pitch(this: AnyLoaderContext): void {
  const { module, compilation } = moduleAndCompilationOf(this) ?? {};
  const twin = module && twinOf(module, module.loaders.slice(this.loaderIndex + 1), compilation!);
  const source = twin?.originalSource();
  if (!twin || !source) return;

  const track = (add: (path: string) => void) =>
    ({ addAll: (paths: Iterable<string>) => [...paths].forEach(add) }) as never;
  twin.addCacheDependencies(
    track(this.addDependency),
    track(this.addContextDependency),
    track(this.addMissingDependency),
    track(this.addBuildDependency),
  );
  this.callback(null, source.source(), (twin.useSourceMap && source.map()) || undefined);
}
