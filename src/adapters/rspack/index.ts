// Wires the parts on Rspack, which has no hook in its parser. A loader rewrites the calls. Most
// workers then go through Rspack's own worker syntax, and the others get a child compiler.
import type { Compiler } from 'webpack';
import type { Bundler } from '../../bundlers';
import { logNotices } from '../../child/notices';
import { FORM_LOADERS, registerLoaders } from '../../loader/forms/form-loaders';
import { warnOfWindow } from '../../options/global-object';
import type { WorkerPluginOptions } from '../../options/plugin-options';
import { setSettings } from '../../options/settings';
import { NAME } from '../../support/constants';
import { addRules, guardCache, keepLazyCompilationOut } from './config';
import { dropRepeats } from './diagnostics';
import { followHotUpdates } from './hot-updates';
import { leadToLauncher } from './import-forms';
import { allowRings } from './rings';
import { startSharedWorkers } from './start-up';
import { checkOptions, checkVersion } from './support';

export const bundler: Bundler = {
  checkVersion,
  checkOptions,
  applyPlugin,
  loadWorker: leadToLauncher,
};

function applyPlugin(compiler: Compiler, options: WorkerPluginOptions): void {
  setSettings(compiler, { options, copiedPlugins: [], workerOnlyPlugins: [] });

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    startSharedWorkers(compilation);
    followHotUpdates(compilation);
    allowRings(compilation);
    compilation.hooks.afterSeal.tap(NAME, () => {
      dropRepeats(compilation);
      logNotices(compilation);
    });
  });

  // Rspack fills in its defaults only after every plugin of the config has been applied.
  const finishSetUp = () => {
    registerLoaders(compiler, FORM_LOADERS);
    addRules(compiler);
    guardCache(compiler);
    keepLazyCompilationOut(compiler);
    warnOfWindow(compiler, options);
  };
  if (compiler.options.output.path && compiler.options.module.defaultRules) finishSetUp();
  else compiler.hooks.afterEnvironment.tap(NAME, finishSetUp);
}
