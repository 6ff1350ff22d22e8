import type * as options from './core/options/plugin-options';
import { WorkerPlugin as Plugin } from './plugin';
import type * as injector from './core/options/injector-options';
import { WorkerInjectorPlugin as InjectorPlugin } from './injector-plugin';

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
