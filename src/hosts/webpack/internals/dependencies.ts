// webpack exports the base classes of dependencies, but neither the kinds that it makes itself nor
// a way to tell them apart.
import type { Compilation, Dependency, Module } from 'webpack';
import { NAME } from '../../../core/support/constants';
import { oncePerWebpack } from '../../common/webpack-like/internals/identity';
import { needInternal } from '../../common/webpack-like/internals/support';
import type { DependencyTemplate, Webpack } from '../../common/webpack-like/internals/types';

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

export const placeOf = ({ line, column }: { line: number; column?: number }): string =>
  `${line}:${column}`;

export const placesOf = (parts: { loc?: Dependency['loc'] | null }[]): Set<string> =>
  new Set(parts.flatMap(({ loc }) => (loc && 'start' in loc ? placeOf(loc.start) : [])));

type Block = Pick<Module, 'blocks' | 'dependencies'>;

const workerBlocksIn = ({ blocks }: Block): Module['blocks'] =>
  blocks.flatMap((block) => (block.groupOptions.entryOptions ? [block] : workerBlocksIn(block)));

/** The places of the calls that webpack bundles by its own worker syntax. */
export const ownWorkersOf = (module: Module): Set<string> => placesOf(workerBlocksIn(module));

/** The places of each `new URL(…)` whose file webpack copies to the output. */
export const urlAssetsOf = ({ dependencies }: Module): Set<string> =>
  placesOf(dependencies.filter(({ category }) => category === 'url'));
