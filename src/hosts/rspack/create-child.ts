// Makes the child compiler for one worker, set up as the page's compiler is.
import type { Compilation, Compiler } from 'webpack';
import { mapTemplate } from '../../core/plan/file-names';
import type { WorkerPlan } from '../../core/plan/worker-plan';
import { NAME } from '../../core/support/constants';
import { ignoreHotUpdates, resolveWithWorkerCondition } from '../common/webpack-like/environment';
import { removeTaps } from '../common/webpack-like/internals/taps';
import type { OutputOptions } from '../common/webpack-like/internals/types';
import { markWorkerCompiler } from '../common/webpack-like/lineage';
import { targetsNode } from '../common/webpack-like/read-config';
import { workerOutput } from '../common/webpack-like/worker-output';
import { hasRspackHotUpdates } from './internals';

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
  if (hasRspackHotUpdates(child.root)) ignoreHotUpdates(child);
  enableOutput(child);
  return child;
}

/** Rspack lets a child compiler write scripts, but no ES modules. */
function childOutput(plan: WorkerPlan, parent: Compiler): OutputOptions {
  const output = workerOutput({ ...plan, startsAsModule: false }, parent);
  const asScript = {
    ...output,
    module: false,
    iife: true,
    scriptType: false as const,
    clean: false,
    // entry-runtime.ts works this one out.
    ...(output.publicPath === 'auto' && { publicPath: '' }),
  };
  if (!targetsNode(parent)) {
    // One script can be started as a module too. entry-runtime.ts sets the true public path.
    const chunks = plan.startsAsModule && { asyncChunks: false, chunkLoading: false as const };
    return { ...asScript, ...chunks, publicPath: '' };
  }
  if (!output.module) return asScript;

  const toCommonJs = (template: string) => template.replace(/\.m?js(?=\?|$)/, '.cjs');
  return {
    ...asScript,
    filename: mapTemplate(output.filename!, toCommonJs),
    chunkFilename: mapTemplate(output.chunkFilename!, toCommonJs),
    chunkFormat: 'commonjs',
    chunkLoading: 'require',
    library: output.library && { type: 'commonjs2' },
  };
}

interface Plugin {
  apply(compiler: Compiler): void;
}

/** The plugins of a config that decide what is in a script, and that a child does not inherit. */
const UNINHERITED = [
  'BannerPlugin',
  'ContextReplacementPlugin',
  'CssExtractRspackPlugin',
  'IgnorePlugin',
  'NormalModuleReplacementPlugin',
];

function applyUninherited(child: Compiler): void {
  const { webpack, options } = child;
  const classes = UNINHERITED.map((name) => Reflect.get(webpack, name) as new () => Plugin);
  for (const plugin of options.plugins as unknown[]) {
    if (classes.some((Class) => plugin instanceof Class)) (plugin as Plugin).apply(child);
  }

  const { externals, externalsType, externalsPresets } = options;
  const isImported = /^module/.test(externalsType!);
  const typeInScript = targetsNode(child) ? 'commonjs' : 'import';
  if (externals) {
    new webpack.ExternalsPlugin(isImported ? typeInScript : externalsType!, externals).apply(child);
  }
  if (externalsPresets.node) new webpack.node.NodeTargetPlugin().apply(child);
}

/** Rspack sets up formats and loading for the root compiler only. */
function enableOutput(child: Compiler): void {
  const { webpack } = child;
  const { output } = child.options;
  const { chunkLoading, wasmLoading, library } = output;
  if (targetsNode(child)) new webpack.node.NodeTemplatePlugin().apply(child);
  else new webpack.webworker.WebWorkerTemplatePlugin().apply(child);
  // Those two choose a way to load chunks, even for a worker that is to have none.
  if (chunkLoading === false) output.chunkLoading = false;
  if (library) new webpack.library.EnableLibraryPlugin(library.type).apply(child);
  if (wasmLoading) new webpack.wasm.EnableWasmLoadingPlugin(wasmLoading).apply(child);
}
