// Makes the child compiler for one worker, set up as the page's compiler is.
import type { Compilation, Compiler, WebpackPluginInstance as Plugin } from 'webpack';
import { FILE_URL } from '../../core/codegen/worker-runtime';
import type { WorkerPlan } from '../../core/plan/worker-plan';
import { NAME } from '../../core/support/constants';
import { ignoreHotUpdates, resolveWithWorkerCondition } from '../common/webpack-like/environment';
import { removeTaps } from '../common/webpack-like/internals/taps';
import type { OutputOptions } from '../common/webpack-like/internals/types';
import { markWorkerCompiler } from '../common/webpack-like/lineage';
import { mayBeBundledAgain, pageOutput, targetsNode } from '../common/webpack-like/read-config';
import { workerOutput } from '../common/webpack-like/worker-output';
import {
  addBuiltInPlugin,
  builtInPluginsOf,
  hasRspackHotUpdates,
  type BuiltInPlugin,
} from './internals';

export function createChild(plan: WorkerPlan, parent: Compilation): Compiler {
  const child = parent.createChildCompiler(NAME, childOutput(plan, parent.compiler));
  // Rules and plugins that go by the compiler's name take a worker for a part of the page.
  child.name = child.root.name;
  child.options.cache = false;
  markWorkerCompiler(child, plan);
  resolveWithWorkerCondition(child);
  // Other plugins add entries to the page in this hook.
  removeTaps(child.hooks.finishMake, () => true);
  // The worker's files are written with the page's.
  child.hooks.shouldEmit.tap({ name: NAME, stage: -1 }, () => false);
  applyUninherited(child);
  defineOwnUrl(child);
  if (hasRspackHotUpdates(child.root)) ignoreHotUpdates(child);
  enableOutput(child);
  return child;
}

function childOutput(plan: WorkerPlan, parent: Compiler): OutputOptions {
  const hasModules = Boolean(pageOutput(parent).module);
  // Rspack writes ES modules only where the page is made of them.
  const output = workerOutput(
    { ...plan, startsAsModule: plan.startsAsModule && hasModules },
    parent,
  );
  const isOneFile =
    // No other bundler could follow the way in which a worker loads its chunks.
    mayBeBundledAgain(parent) ||
    // One script can be started as a module too.
    (plan.startsAsModule && !hasModules && !targetsNode(parent));
  return {
    ...output,
    clean: false,
    ...(!output.module && { iife: true }),
    ...(isOneFile && { asyncChunks: false, chunkLoading: false }),
    // entry-runtime.ts works this one out.
    ...(output.publicPath === 'auto' &&
      !(output.module && targetsNode(parent)) && { publicPath: '' }),
  };
}

/** Rspack's own plugins that decide what is in a script, and that a child does not inherit. */
const UNINHERITED = [
  'BannerPlugin',
  'ContextReplacementPlugin',
  'ElectronTargetPlugin',
  'ExternalsPlugin',
  'IgnorePlugin',
  'NodeTargetPlugin',
  'NormalModuleReplacementPlugin',
];

function applyUninherited(child: Compiler): void {
  for (const plugin of builtInPluginsOf(child.root)) {
    if (UNINHERITED.includes(plugin.name)) addBuiltInPlugin(child, forFormat(plugin, child));
  }
  // This one has a part in JavaScript too.
  const CssExtract = Reflect.get(child.webpack, 'CssExtractRspackPlugin') as new () => Plugin;
  for (const plugin of child.options.plugins as unknown[]) {
    if (plugin instanceof CssExtract) plugin.apply(child);
  }
}

/** A script cannot import an external as an ES module does. Only a library has 'modern-module'. */
function forFormat(plugin: BuiltInPlugin, child: Compiler): BuiltInPlugin {
  const given = String(plugin.options.type);
  if (plugin.name !== 'ExternalsPlugin' || !given.includes('module')) return plugin;
  const inScript = targetsNode(child) ? 'commonjs' : 'import';
  const type = child.options.output.module
    ? given.replace('modern-module', 'module-import')
    : inScript;
  return { ...plugin, options: { ...plugin.options, type } };
}

/** Rslib defines `import.meta.url` as a variable, which it declares in the page's chunks alone. */
function defineOwnUrl(child: Compiler): void {
  const own = targetsNode(child) ? FILE_URL : 'self.location.href';
  const plugins = builtInPluginsOf(child);
  for (const [index, plugin] of plugins.entries()) {
    const given = plugin.name === 'DefinePlugin' && plugin.options['import.meta.url'];
    if (typeof given !== 'string' || !/^[\w$]+$/.test(given)) continue;
    plugins[index] = { ...plugin, options: { ...plugin.options, 'import.meta.url': own } };
  }
}

/** Rspack sets up formats and loading for the root compiler only. */
function enableOutput(child: Compiler): void {
  const { webpack } = child;
  const { output } = child.options;
  const { chunkLoading, wasmLoading, library } = output;
  if (output.module) {
    addBuiltInPlugin(child, { name: 'ModuleChunkFormatPlugin', options: {} });
    new webpack.javascript.EnableChunkLoadingPlugin('import').apply(child);
  } else if (targetsNode(child)) new webpack.node.NodeTemplatePlugin().apply(child);
  else new webpack.webworker.WebWorkerTemplatePlugin().apply(child);
  // The last two choose a way to load chunks, even for a worker that is to have none.
  if (chunkLoading === false) output.chunkLoading = false;
  if (library) new webpack.library.EnableLibraryPlugin(library.type).apply(child);
  if (wasmLoading) new webpack.wasm.EnableWasmLoadingPlugin(wasmLoading).apply(child);
}
