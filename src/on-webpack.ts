// Wires the parts on webpack. loader/hooks.ts lists the hooks by which workers join a compilation.
import type { Compiler } from 'webpack';
import type { Bundler } from './bundlers';
import { bundleCalls } from './calls/bundle-calls';
import { resolveBundledRuntime } from './calls/bundled-runtime';
import { guardCachedModules } from './calls/cached-modules';
import { choosePlugins } from './child/taps/compiler-taps';
import { noteModuleTaps } from './child/taps/module-taps';
import { registerImportForms } from './loader/forms/import-forms';
import { installHooks } from './loader/hooks';
import { enableLazyWorkers } from './loader/lazy';
import { becomeLauncher } from './loader/become-launcher';
import { warnOfWindow } from './options/global-object';
import type { WorkerPluginOptions } from './options/plugin-options';
import { setSettings } from './options/settings';
import { applyInjector } from './sharing/injectors';
import { shareWorkers } from './sharing/share';
import { NAME } from './support/constants';
import { checkVersion } from './webpack/support';

export const bundler: Bundler = {
  checkVersion,
  applyPlugin,
  applyInjector,
  loadWorker: becomeLauncher,
};

function applyPlugin(compiler: Compiler, options: WorkerPluginOptions): void {
  setSettings(compiler, { options, ...choosePlugins(compiler, options.plugins) });
  installHooks(compiler);
  bundleCalls(compiler);
  if (options.lazy) enableLazyWorkers(compiler);
  if (options.share) shareWorkers(compiler, options);
  for (const injector of options.injectors ?? []) applyInjector(compiler, injector);

  // webpack fills in its defaults only after every plugin of the config has been applied.
  const finishSetUp = () => {
    registerImportForms(compiler);
    resolveBundledRuntime(compiler);
    guardCachedModules(compiler);
    warnOfWindow(compiler, options);
  };
  if (compiler.options.output.path && compiler.options.module.defaultRules) return finishSetUp();
  compiler.hooks.afterEnvironment.tap(NAME, () => {
    finishSetUp();
    noteModuleTaps(compiler);
  });
}
