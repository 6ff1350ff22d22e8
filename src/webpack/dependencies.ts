// webpack exports the base classes of dependencies, but not the one that its own `new Worker()`
// uses.
import type { Compilation, Dependency } from 'webpack';
import { NAME } from '../support/constants';
import { oncePerWebpack } from './identity';
import { needInternal } from './support';
import type { DependencyTemplate, Webpack } from './types';

export type FileDependency = Dependency & { request: string };

/**
 * A request for a worker's file. Rules, externals and `resolve.byDependency` take it for webpack's
 * own.
 */
export const fileDependency = oncePerWebpack(
  (webpack: Webpack): new (request: string) => FileDependency =>
    class extends webpack.dependencies.ModuleDependency {
      override get type() {
        return 'new Worker()';
      }

      override get category() {
        return 'worker';
      }
    },
);

/**
 * Gives a child the page's templates for the kinds of dependency that it has none for. They cannot
 * be listed otherwise.
 */
export function borrowTemplates(
  { dependencyTemplates: own }: Compilation,
  page: Compilation,
): void {
  const { _map: templates } = page.dependencyTemplates as unknown as {
    _map?: Map<never, DependencyTemplate>;
  };
  needInternal(templates instanceof Map, 'dependencyTemplates._map');
  for (const [kind, template] of templates) if (!own.get(kind)) own.set(kind, template);
}

/**
 * Some releases of webpack give an eager import no location, and a typo in it would be told without
 * a line.
 */
export function locateEagerImport(
  compilation: Compilation,
  importer: object,
  loc: Dependency['loc'],
): void {
  compilation.hooks.succeedModule.tap(NAME, (module) => {
    if (module !== importer) return;
    for (const dependency of module.dependencies)
      if (dependency.type === 'import() eager') dependency.loc = loc;
  });
}
