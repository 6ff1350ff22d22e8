// A file that the page imports too need not go through Babel again for its workers.
import type { Compilation, LoaderContext, NormalModule } from 'webpack';
import { NAME } from '../../support/constants';
import { getSettings } from '../../options/settings';
import { pageCompilation } from '../lineage';

/** Loaders whose result is their only effect, and is the same in any compiler of one config. */
const TRANSPILER = /[\\/]node_modules[\\/](babel|swc|esbuild)-loader[\\/]/;

export function reusePageTranspiling(compilation: Compilation): void {
  // A plugin for workers only may change what a loader does.
  if (getSettings(compilation.compiler).workerOnlyPlugins.length > 0) return;
  const page = pageCompilation(compilation);
  compilation.compiler.webpack.NormalModule.getCompilationHooks(compilation).beforeLoaders.tap(
    NAME,
    (loaders, module) => {
      const isTranspiledOnly = loaders.length > 0 && loaders.every(({ loader }) => TRANSPILER.test(loader));
      if (isTranspiledOnly && page.findModule(module.identifier())) loaders.unshift({ loader: __filename });
    },
  );
}

/** Answers with the page's result, or with nothing, and then the real loaders run. */
export function pitch(this: LoaderContext<unknown>): void {
  const done = this.async();
  const page = pageCompilation(this._compilation!);
  const twin = page.findModule(this._module!.identifier()) as NormalModule | undefined;
  if (!twin) return done();

  // This waits for the build that the page has begun, and starts no other.
  page.buildModule(twin, (error) => {
    const source = twin.originalSource();
    const hasProblems = error || twin.getNumberOfErrors() + twin.getNumberOfWarnings() > 0;
    if (hasProblems || !source || !twin.buildInfo?.cacheable) return done();

    const track = (add: (path: string) => void) =>
      ({ addAll: (paths: Iterable<string>) => [...paths].forEach(add) }) as never;
    twin.addCacheDependencies(
      track(this.addDependency),
      track(this.addContextDependency),
      track(this.addMissingDependency),
      track(this.addBuildDependency),
    );
    done(null, source.source(), (twin.useSourceMap && source.map()) || undefined);
  });
}
