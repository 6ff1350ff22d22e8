// Builds one worker that Rspack's own syntax cannot: a script for any scope, an inline worker, or
// one with file names or a format of its own.
import { promisify } from 'node:util';
import type { Asset, AssetInfo, Compilation, Compiler } from 'webpack';
import { resolveWithWorkerCondition } from '../../child/environment';
import { markWorkerCompiler } from '../../child/lineage';
import { mapTemplate } from '../../child/names';
import { workerOutput } from '../../child/output';
import type { WorkerPlan } from '../../child/plan';
import { keepSideFiles, takeScript, type InlineScript } from '../../child/inline-script';
import { targetsNode } from '../../options/platform';
import { stateOf } from '../../state';
import { NAME } from '../../support/constants';
import { withoutQuery } from '../../support/urls';
import { removeTaps } from '../../webpack/taps';
import type { Output } from '../../webpack/types';
import { gatherUnreadable, readDiagnostics, type Diagnostic } from './diagnostics';
import { forEachEntry } from './runtime-chunks';
import { startInChild, usesPublicPath } from './start-up';

export interface CompiledWorker {
  /** The name of the file to start it from. */
  file: string;
  /** An inline worker's code, which is not among `assets`. */
  script?: InlineScript;
  assets: { name: string; content: Buffer; info: AssetInfo }[];
  hash: string;
  usesPublicPath: boolean;
  diagnostics: Diagnostic[];
  notices: string[];
  dependencies: Record<'files' | 'contexts' | 'missing', Set<string>>;
}

export async function compileWorker(
  plan: WorkerPlan,
  entryRequest: string,
  parent: Compilation,
): Promise<CompiledWorker> {
  const child = parent.createChildCompiler(NAME, childOutput(plan, parent.compiler));
  // Rules and plugins that go by the compiler's name take a worker for a part of the page.
  child.name = child.root.name;
  child.options.cache = false;
  markWorkerCompiler(child, plan);
  resolveWithWorkerCondition(child);
  // Other plugins add entries to the page there.
  removeTaps(child.hooks.finishMake, () => true);
  child.hooks.shouldEmit.tap({ name: NAME, stage: -1 }, () => false);
  applyUninherited(child);
  enableOutput(child);

  // A template of the user's has the plain name for `[name]`.
  const name = plan.filename ? plan.name : plan.uniqueName;
  const { library } = child.options.output;
  new child.webpack.EntryPlugin(child.context, entryRequest, { name, library }).apply(child);
  const untouched = new Map<string, Asset>();
  let loadsFiles = false;
  child.hooks.thisCompilation.tap(NAME, (compilation) => {
    forEachEntry(compilation, (entry) => {
      loadsFiles ||= usesPublicPath(entry);
      startInChild(entry, plan);
    });
    keepSideFiles(compilation, untouched);
  });

  try {
    const compilation = (await promisify(child.compile).call(child))!;
    return {
      ...readResult(compilation, plan, name, untouched),
      usesPublicPath: loadsFiles,
    };
  } finally {
    await promisify(child.close).call(child);
  }
}

/** Rspack lets a child compiler write scripts, but no ES modules. */
function childOutput(plan: WorkerPlan, parent: Compiler): Output {
  const output = workerOutput({ ...plan, startsAsModule: false }, parent);
  const asScript = {
    ...output,
    module: false,
    iife: true,
    scriptType: false as const,
    clean: false,
  };
  if (!targetsNode(parent)) {
    // One script can be started as a module too. start-up.ts sets the true public path.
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

interface Plugin {
  apply(compiler: Compiler): void;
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

/** A Blob has no folder in which a browser could find the map. */
function dropSourceMap(compilation: Compilation, file: string): void {
  const script = compilation.getAsset(file);
  if (!script?.info.related?.sourceMap) return;
  compilation.deleteAsset(String(script.info.related.sourceMap));
  const code = String(script.source.source()).replace(/\n\/\/# sourceMappingURL=.*$/, '');
  compilation.updateAsset(file, new compilation.compiler.webpack.sources.RawSource(code));
}

function readResult(
  compilation: Compilation,
  plan: WorkerPlan,
  entryName: string,
  untouched: Map<string, Asset>,
) {
  const chunk = compilation.entrypoints.get(entryName)!.getEntrypointChunk();
  const file = [...chunk.files].find((name) => !/\.(css|wasm)$/.test(withoutQuery(name))) ?? '';
  gatherUnreadable(compilation);
  if (plan.inline) dropSourceMap(compilation, file);
  const all = compilation.getAssets().map((asset) => untouched.get(asset.name) ?? asset);
  const inline = plan.inline ? takeScript(all, file) : undefined;
  return {
    file,
    script: inline?.script,
    assets: (inline?.others ?? all).map(({ name, source, info }) => ({
      name,
      content: source.buffer(),
      // The hash is real already. With this note of it, the page would rename the file again.
      info: { ...info, contenthash: [], worker: true },
    })),
    hash: compilation.hash ?? '',
    diagnostics: readDiagnostics(compilation),
    notices: [...stateOf(compilation).notices],
    dependencies: {
      files: new Set(compilation.fileDependencies),
      contexts: new Set(compilation.contextDependencies),
      missing: new Set(compilation.missingDependencies),
    },
  };
}
