import type { Compilation, Compiler, NormalModule } from 'webpack';
import { NAME } from '../support/constants';
import type { Plugin, WorkerPluginOptions } from './plugin-options';

/** What the plugin tells the loader, which also runs without it. */
export interface Settings {
  options: WorkerPluginOptions;
  /** Plugins of the page's config that workers get whole. */
  copiedPlugins: Plugin[];
  workerOnlyPlugins: Plugin[];
  /** Changes with everything that shapes a worker and is not a file. */
  fingerprint: string;
  /** For a framework that serves only a `folder` of its output, and has the output at `sitePath` on the site. */
  serviceWorkers?: { folder: string; sitePath: string };
}

const WITHOUT_PLUGIN: Settings = { options: {}, copiedPlugins: [], workerOnlyPlugins: [], fingerprint: '' };
const settingsByCompiler = new WeakMap<Compiler, Settings>();

export const hasSettings = (compiler: Compiler): boolean => settingsByCompiler.has(compiler);

export function getSettings(compiler: Compiler): Settings {
  const parent = compiler.parentCompilation?.compiler;
  return settingsByCompiler.get(compiler) ?? (parent ? getSettings(parent) : WITHOUT_PLUGIN);
}

export function setSettings(compiler: Compiler, settings: Settings): void {
  settingsByCompiler.set(compiler, settings);
  compiler.hooks.compilation.tap(NAME, (compilation) => {
    compilation.valueCacheVersions.set(NAME, settings.fingerprint);
  });
}

/** Has webpack rebuild a cached module when the value behind `key` changes, as it does for defines. */
export function dependOnValue(module: NormalModule, compilation: Compilation, key: string): void {
  const version = compilation.valueCacheVersions.get(key);
  if (version !== undefined) (module.buildInfo!.valueDependencies ??= new Map()).set(key, version);
}

export function dependOnSettings(module: NormalModule, compilation: Compilation): void {
  dependOnValue(module, compilation, NAME);
}
