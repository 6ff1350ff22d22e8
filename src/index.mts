import WorkerPlugin from './index.js';

export type { WorkerPluginOptions } from './options.js';
export type { WorkerInjectorOptions } from './sharing/injector-options.js';
export { WorkerInjectorPlugin } from './sharing/injector-plugin.js';
export { WorkerPlugin, WorkerPlugin as default };
