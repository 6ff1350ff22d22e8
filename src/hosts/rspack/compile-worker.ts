// Builds one worker that Rspack's own syntax cannot: a script for any scope, an inline worker, or
// one with file names or a format of its own.
import { promisify } from 'node:util';
import type { Asset, Compilation } from 'webpack';
import type { WorkerPlan } from '../../core/plan/worker-plan';
import { NAME } from '../../core/support/constants';
import { withoutQuery } from '../../core/support/urls';
import { keepSideFiles, readChild, type ChildResult } from '../common/webpack-like/child-result';
import { createChild } from './create-child';
import { gatherUnreadable, readDiagnostics, type Diagnostic } from './diagnostics';
import { startInChild, usesPublicPath } from './entry-runtime';
import { checkExternals } from './externals';
import { orderIn } from './requests';
import { forEachEntry } from './runtime-chunks';
import { choicesOf, type Choice } from './same-workers';

export interface CompiledWorker extends ChildResult {
  usesPublicPath: boolean;
  /** Whether a rebuild may keep it while its files are unchanged. */
  isCacheable: boolean;
  diagnostics: Diagnostic[];
  /** Which of the same workers it starts, and those inside it do. */
  choices: Choice[];
}

export async function compileWorker(
  plan: WorkerPlan,
  firstModule: { request: string; layer: string | null },
  parent: Compilation,
): Promise<CompiledWorker> {
  const child = createChild(plan, parent);

  // A template of the user's has the plain name for `[name]`.
  const name = plan.filename ? plan.name : plan.uniqueName;
  const { library } = child.options.output;
  const entryOptions = { name, library, layer: firstModule.layer ?? undefined };
  new child.webpack.EntryPlugin(child.context, firstModule.request, entryOptions).apply(child);
  const untouched = new Map<string, Asset>();
  let loadsFiles = false;
  child.hooks.thisCompilation.tap(NAME, (compilation) => {
    forEachEntry(compilation, (entry) => {
      loadsFiles ||= usesPublicPath(entry);
      startInChild(entry, plan);
    });
    keepSideFiles(compilation, untouched);
    compilation.hooks.finishModules.tap(NAME, () => checkExternals(compilation));
  });

  try {
    const compilation = (await promisify(child.compile).call(child))!;
    return {
      ...readResult(compilation, plan, name, untouched),
      usesPublicPath: loadsFiles,
      isCacheable: child.root.watchMode && !hasUncacheableModule(compilation),
    };
  } finally {
    await promisify(child.close).call(child);
  }
}

/** Only the stats tell. Generated modules do not count, since they depend on nothing but files. */
function hasUncacheableModule(compilation: Compilation): boolean {
  const every = { cachedModules: true, dependentModules: true, orphanModules: true };
  const { modules = [] } = compilation
    .getStats()
    .toJson({ all: false, modules: true, ...every, modulesSpace: Infinity });
  return modules.some(
    ({ cacheable, identifier = '' }) => cacheable === false && !orderIn(identifier),
  );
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
  const result = readChild(compilation, plan, file, untouched);
  const { RawSource } = compilation.compiler.webpack.sources;
  return {
    ...result,
    assets: result.assets.map(({ name, source, info }) => ({
      name,
      // Rspack's own object is a view of the compilation, which is about to be closed.
      source: new RawSource(source.buffer()),
      // The hash is real already. With this note of it, the page would rename the file again.
      info: { ...info, contenthash: [], worker: true },
    })),
    diagnostics: readDiagnostics(compilation),
    choices: choicesOf(compilation),
  };
}
