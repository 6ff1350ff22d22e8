import type { Compiler } from 'webpack';
import { bundleCalls } from './calls/bundle-calls';
import { guardCachedModules } from './calls/cached-modules';
import { isWorkerCompiler } from './child/lineage';
import { noteModuleTaps } from './child/taps/module-taps';
import { choosePlugins } from './child/taps/compiler-taps';
import { registerImportForms } from './loader/forms/import-forms';
import { installHooks } from './loader/hooks';
import { enableLazyWorkers } from './loader/lazy';
import { warnOfWindow } from './options/global-object';
import { validateOptions, type WorkerPluginOptions } from './options/plugin-options';
import { hasSettings, setSettings } from './options/settings';
import { WorkerInjectorPlugin } from './sharing/injector-plugin';
import { shareWorkers } from './sharing/share';
import { NAME } from './support/constants';
import { unwrapCompiler } from './webpack/identity';
import { checkBundler } from './webpack/support';

export class WorkerPlugin {
  readonly #options: WorkerPluginOptions;

  constructor(options: WorkerPluginOptions = {}) {
    validateOptions(options);
    this.#options = options;
  }

  apply(given: Compiler): void {
    checkBundler(given);
    const compiler = unwrapCompiler(given);
    // Workers always have the page's instance, so listing one in `plugins` adds nothing.
    if (isWorkerCompiler(compiler)) return;
    if (hasSettings(compiler)) {
      throw new Error(
        `${NAME}: this config has two WorkerPlugin instances. Merge their options into one.`,
      );
    }

    const options = this.#options;
    setSettings(compiler, { options, ...choosePlugins(compiler, options.plugins) });
    installHooks(compiler);
    bundleCalls(compiler);
    if (options.lazy) enableLazyWorkers(compiler);
    if (options.share) shareWorkers(compiler, options);
    for (const injector of options.injectors ?? [])
      new WorkerInjectorPlugin(injector).apply(compiler);

    // webpack fills in its defaults only after every plugin of the config has been applied.
    const finishSetUp = () => {
      registerImportForms(compiler);
      guardCachedModules(compiler);
      warnOfWindow(compiler, options);
    };
    if (compiler.options.output.path && compiler.options.module.defaultRules) return finishSetUp();
    compiler.hooks.afterEnvironment.tap(NAME, () => {
      finishSetUp();
      noteModuleTaps(compiler);
    });
  }
}
