// The plugin's options, as each compiler and loader finds them.
import type { Compiler, Configuration, WebpackPluginInstance } from 'webpack';
import type { Options } from '../../../core/options/plugin-options';
import type { BuildTarget } from '../../../core/plan/build-target';
import { NAME } from '../../../core/support/constants';

export type Plugin = WebpackPluginInstance | ((this: Compiler, compiler: Compiler) => void);

type BundlersTemplate = NonNullable<Compiler['options']['output']['filename']>;

export interface WorkerPluginOptions extends Options {
  /**
   * A string copies that plugin from the config. An instance applies to workers only, and wins over
   * the page's.
   */
  plugins?: (string | Plugin)[];
  /** Replaces the page's `externals` in workers. With `[]` they bundle everything. */
  externals?: Configuration['externals'];
  /** The name of a worker's file. Default: follows `output.filename`. */
  filename?: BundlersTemplate;
  /** The names of a worker's lazy chunks. Default: follows `output.chunkFilename`. */
  chunkFilename?: BundlersTemplate;
}

/** What the plugin tells the loader, which also runs without it. */
export interface Settings {
  options: WorkerPluginOptions;
  /** Plugins of the page's config that workers get whole. */
  copiedPlugins: Plugin[];
  workerOnlyPlugins: Plugin[];
  /** The layers whose calls a framework wants left as they are written. */
  unbundledLayers?: string[];
  serviceWorkers?: BuildTarget['serviceWorkers'];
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

export function warnOfWindow(compiler: Compiler, { globalObject }: WorkerPluginOptions): void {
  if (compiler.options.output.globalObject !== 'window' || globalObject !== undefined) return;
  const message =
    `${NAME}: output.globalObject is 'window', which workers do not have, so they get 'self' ` +
    "and cannot load the page's chunks. Set output.globalObject to 'self', or pass " +
    'globalObject: false to the plugin.';
  compiler.hooks.thisCompilation.tap(
    NAME,
    ({ warnings }) => void warnings.push(new compiler.webpack.WebpackError(message)),
  );
}
