import WorkerPlugin from './index.js';

export type { WorkerPluginOptions } from './core/options/plugin-options.js';
export type { WorkerInjectorOptions } from './core/options/injector-options.js';
export { WorkerInjectorPlugin } from './injector-plugin.js';
export { WorkerPlugin, WorkerPlugin as default };
