// Wires the parts on webpack. loader/hooks.ts lists the hooks by which workers join a compilation.
import type { Compiler } from 'webpack';
import type { Bundler } from '../common/webpack-like/bundlers';
import { bundleCalls } from './parser-hook/bundle-calls';
import { resolveBundledRuntime } from '../common/webpack-like/bundled-runtime';
import { guardCachedModules } from './parser-hook/cached-modules';
import { choosePlugins } from './child/taps/compiler-taps';
import { noteModuleTaps } from './child/taps/module-taps';
import { registerImportForms } from './launchers/import-forms';
import { installHooks } from './launchers/hooks';
import { enableLazyWorkers } from './launchers/lazy';
import { becomeLauncher } from './launchers/become-launcher';
import { warnOfWindow } from '../common/webpack-like/global-object';
import type { WorkerPluginOptions } from '../../core/options/plugin-options';
import { setSettings } from '../common/webpack-like/settings';
import { applyInjector } from './sharing/injectors';
import { shareWorkers } from './sharing/share';
import { NAME } from '../../core/support/constants';
import { checkVersion } from '../common/webpack-like/internals/support';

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
