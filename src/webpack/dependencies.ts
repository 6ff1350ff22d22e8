// webpack exports the base classes of dependencies, but not the one that its own `new Worker()` uses.
import type { Dependency } from 'webpack';
import { memoize } from '../support/memoize';
import type { Webpack } from './types';

export type FileDependency = Dependency & { request: string };

/** A request for a worker's file. Rules, externals and `resolve.byDependency` take it for webpack's own. */
export const fileDependency = memoize(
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
