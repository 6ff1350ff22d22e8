import type { Compiler } from 'webpack';
import { bundleCalls } from './calls/bundle-calls';
import { choosePlugins } from './child/plugins';
import { isWorkerCompiler } from './child/lineage';
import { NAME } from './support/constants';
import { fingerprint } from './options/fingerprint';
import { registerImportForms } from './loader/forms/import-forms';
import { validateOptions, type WorkerPluginOptions } from './options/plugin-options';
import { tidyPage } from './loader/page';
import { checkWebpackVersion } from './options/platform';
import { hasSettings, setSettings, type Settings } from './options/settings';
import { WorkerInjectorPlugin } from './sharing/injector-plugin';
import type * as sharing from './sharing/share';

export class WorkerPlugin {
  readonly #options: WorkerPluginOptions;

  constructor(options: WorkerPluginOptions = {}) {
    validateOptions(options);
    this.#options = options;
  }

  apply(compiler: Compiler): void {
    // Workers always have the page's instance, so listing one in `plugins` adds nothing.
    if (isWorkerCompiler(compiler)) return;
    checkWebpackVersion(compiler);
    if (hasSettings(compiler)) {
      throw new Error(`${NAME}: this config has two WorkerPlugin instances. Merge their options into one.`);
    }

    const options = this.#options;
    const settings: Settings = { options, ...choosePlugins(compiler, options.plugins), fingerprint: '' };
    setSettings(compiler, settings);
    bundleCalls(compiler, options);
    tidyPage(compiler, options);
    if (options.share) (require('./sharing/share') as typeof sharing).shareWorkers(compiler, options);
    for (const injector of options.injectors ?? []) new WorkerInjectorPlugin(injector).apply(compiler);

    // webpack fills in its defaults only after every plugin has been applied.
    const finishSetUp = () => {
      registerImportForms(compiler);
      settings.fingerprint = fingerprint(compiler, options, settings.copiedPlugins);
    };
    if (compiler.options.output.path && compiler.options.module.defaultRules) finishSetUp();
    else compiler.hooks.afterEnvironment.tap(NAME, finishSetUp);
  }
}
