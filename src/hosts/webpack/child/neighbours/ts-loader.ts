import type { Compilation, LoaderContext } from 'webpack';
import { NAME } from '../../../../core/support/constants';
import { pageCompilation } from '../../../common/webpack-like/lineage';
import { disguiseCompilation } from '../../internals/modules';

const isTsLoader = (path = '') => /[\\/]ts-loader[\\/]/.test(path);

/**
 * ts-loader loads the whole TypeScript program once for each compiler, and tells no type errors in
 * a child. Shown the page's compiler, it does neither. The other loaders of the file still see the
 * worker's.
 */
export function shareTypeScriptProgram(compilation: Compilation): void {
  const page = pageCompilation(compilation);
  compilation.compiler.webpack.NormalModule.getCompilationHooks(compilation).loader.tap(
    NAME,
    (context, module) => {
      if (!module.loaders.some(({ loader }) => isTsLoader(loader))) return;
      disguiseCompilation(context, () => {
        const { loaders, loaderIndex } = context as LoaderContext<unknown>;
        return isTsLoader(loaders?.[loaderIndex]?.path) ? page : compilation;
      });
    },
  );
}
