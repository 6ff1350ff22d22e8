import type { Compiler } from 'webpack';
import { bundlerOf } from './bundlers';
import { isWorkerCompiler } from './child/lineage';
import { validateOptions, type WorkerPluginOptions } from './options/plugin-options';
import { hasSettings } from './options/settings';
import { NAME } from './support/constants';
import { unwrapCompiler } from './webpack/identity';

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
