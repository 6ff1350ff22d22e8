import type { Compiler } from 'webpack';
import { validateOptions } from './core/options/plugin-options';
import { NAME } from './core/support/constants';
import { bundlerOf } from './hosts/common/webpack-like/bundlers';
import { unwrapCompiler } from './hosts/common/webpack-like/internals/identity';
import { isWorkerCompiler } from './hosts/common/webpack-like/lineage';
import { hasSettings, type WorkerPluginOptions } from './hosts/common/webpack-like/settings';

export class WorkerPlugin {
  readonly #options: WorkerPluginOptions;

  constructor(options: WorkerPluginOptions = {}) {
    validateOptions(options);
    this.#options = options;
  }

  apply(given: Compiler): void {
    const bundler = bundlerOf(given);
    const compiler = unwrapCompiler(given);
    // Workers always have the page's instance, so listing one in `plugins` adds nothing.
    if (isWorkerCompiler(compiler)) return;
    if (hasSettings(compiler)) {
      throw new Error(
        `${NAME}: this config has two WorkerPlugin instances. Merge their options into one.`,
      );
    }
    bundler.applyPlugin(compiler, this.#options);
  }
}
