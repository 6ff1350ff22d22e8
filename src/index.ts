import type * as injector from './core/options/injector-options';
import type * as options from './hosts/common/webpack-like/settings';
import { WorkerInjectorPlugin as InjectorPlugin } from './injector-plugin';
import { WorkerPlugin as Plugin } from './plugin';

// `require` gives the class itself, so the named exports hang on it.
class WorkerPlugin extends Plugin {
  static readonly default = WorkerPlugin;
  static readonly WorkerPlugin = WorkerPlugin;
  static readonly WorkerInjectorPlugin = InjectorPlugin;
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace WorkerPlugin {
  type WorkerPluginOptions = options.WorkerPluginOptions;
  type WorkerInjectorOptions = injector.WorkerInjectorOptions;
}

export = WorkerPlugin;
