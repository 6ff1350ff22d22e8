import type { Compiler } from 'webpack';
import type { Plugin, WorkerPluginOptions } from '../../../core/options/plugin-options';

/** What the plugin tells the loader, which also runs without it. */
export interface Settings {
  options: WorkerPluginOptions;
  /** Plugins of the page's config that workers get whole. */
  copiedPlugins: Plugin[];
  workerOnlyPlugins: Plugin[];
  /** For a framework that serves only a part of its output. */
  serviceWorkers?: {
    /** Where in the output folder they go. */
    folder: string;
    /** Where they went in an earlier release. They are emitted there too. */
    formerFolder?: string;
    /** Where the site has the output folder. */
    sitePath: string;
  };
}

const WITHOUT_PLUGIN: Settings = { options: {}, copiedPlugins: [], workerOnlyPlugins: [] };
const settingsByCompiler = new WeakMap<Compiler, Settings>();

export const hasSettings = (compiler: Compiler): boolean => settingsByCompiler.has(compiler);

export function getSettings(compiler: Compiler): Settings {
  const parent = compiler.parentCompilation?.compiler;
  return settingsByCompiler.get(compiler) ?? (parent ? getSettings(parent) : WITHOUT_PLUGIN);
}

export function setSettings(compiler: Compiler, settings: Settings): void {
  settingsByCompiler.set(compiler, settings);
}
