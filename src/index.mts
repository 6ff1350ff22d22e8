import WorkerPlugin from './index.js';

export type { WorkerPluginOptions } from './hosts/common/webpack-like/settings.js';
export type { WorkerInjectorOptions } from './core/options/injector-options.js';
export { WorkerInjectorPlugin } from './injector-plugin.js';
export { WorkerPlugin, WorkerPlugin as default };
