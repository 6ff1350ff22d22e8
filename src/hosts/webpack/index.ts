// Wires the parts on webpack. launchers/hooks.ts lists the hooks by which workers join a compilation.
import type { Compiler } from 'webpack';
import { NAME } from '../../core/support/constants';
import { resolveBundledRuntime } from '../common/webpack-like/bundled-runtime';
import type { Bundler } from '../common/webpack-like/bundlers';
import { checkVersion } from '../common/webpack-like/internals/support';
import {
  setSettings,
  warnOfWindow,
  type WorkerPluginOptions,
} from '../common/webpack-like/settings';
import { choosePlugins } from './child/taps/compiler-taps';
import { noteModuleTaps } from './child/taps/module-taps';
import { becomeLauncher } from './launchers/become-launcher';
import { installHooks } from './launchers/hooks';
import { registerImportForms } from './launchers/import-forms';
import { enableLazyWorkers } from './launchers/lazy';
import { bundleCalls } from './parser-hook/bundle-calls';
import { guardCachedModules } from './parser-hook/cached-modules';
import { applyInjector } from './sharing/injectors';
import { shareWorkers } from './sharing/share';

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
