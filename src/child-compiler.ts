// Builds one worker: a plan in; files, dependencies and diagnostics out.
import { promisify } from 'node:util';
import type { Asset, Compilation, Compiler, Module } from 'webpack';
import { adaptEnvironment } from './child/environment';
import { leaveFinishingToPage } from './child/finishing';
import { markWorkerCompiler } from './child/lineage';
import { inTurn, releaseModules, shareModules } from './child/module-cache';
import { enableOutput, workerOutput } from './child/output';
import type { WorkerPlan } from './child/plan';
import { applyChosenPlugins, inheritPlugins } from './child/plugins';
import { guardSelfReferences } from './child/self-reference';
import { addStartUp, hasAsyncEntry } from './child/start-up';
import { reusePageTranspiling } from './child/transpile-once';
import { NAME, WORKER_ASSET } from './constants';
import { describe } from './fingerprint';
import { memoize } from './memoize';

export interface BuiltWorker {
  /** The name of the asset to start it from. */
  file: string;
  assets: Asset[];
  hash: string;
  usesPublicPath: boolean;
  startsAsynchronously: boolean;
  errors: Error[];
  warnings: Error[];
  cacheable: boolean;
  dependencies: Record<'files' | 'contexts' | 'missing' | 'build' | 'values', Iterable<string>>;
}

const workersOf = memoize((_parent: Compilation) => new Map<string, Promise<BuiltWorker>>());

/** A worker that is asked for in several ways is built once. */
export function buildWorker(plan: WorkerPlan, parent: Compilation): Promise<BuiltWorker> {
  const workers = workersOf(parent);
  const key = describe(plan);
  const worker = workers.get(key) ?? inTurn(parent, () => compile(createCompiler(plan, parent), plan));
  workers.set(key, worker);
  return worker;
}

function createCompiler(plan: WorkerPlan, parent: Compilation): Compiler {
  const child = parent.compiler.createChildCompiler(parent, NAME, 0, workerOutput(plan, parent.compiler), []);
  // Newer releases of webpack have this, and do not pass it on.
  child.platform = child.root.platform;
  markWorkerCompiler(child, plan);
  inheritPlugins(child, child.root);
  enableOutput(child);
  adaptEnvironment(child, plan);
  shareModules(child, plan, parent);
  applyChosenPlugins(child);
  leaveFinishingToPage(child, plan);

  new child.webpack.EntryPlugin(child.context, plan.entry, { name: plan.uniqueName, layer: plan.layer }).apply(child);
  child.hooks.thisCompilation.tap(NAME, (compilation) => {
    guardSelfReferences(compilation, plan);
    reusePageTranspiling(compilation);
    addStartUp(compilation, (chunk) => (chunk.name === plan.uniqueName ? plan : undefined));
  });
  return child;
}

// Not `runAsChild`: the page would keep the whole compilation alive, and lose the assets when the loader is cached.
async function compile(child: Compiler, plan: WorkerPlan): Promise<BuiltWorker> {
  try {
    const compilation = (await promisify(child.compile).call(child))!;
    const worker = summarize(compilation, plan);
    releaseModules(compilation);
    return worker;
  } finally {
    // Loaders such as sass-loader keep helper processes until their compiler shuts down.
    await child.hooks.shutdown.promise();
  }
}

function summarize(compilation: Compilation, plan: WorkerPlan): BuiltWorker {
  const { RuntimeGlobals } = compilation.compiler.webpack;
  const chunk = compilation.entrypoints.get(plan.uniqueName)!.getEntrypointChunk();
  const builds = [...builtModulesOf(compilation)].map((module) => module.buildInfo ?? {});
  return {
    file: [...chunk.files][0] ?? '',
    assets: compilation.getAssets().map((asset) => ({ ...asset, info: { ...asset.info, [WORKER_ASSET]: true } })),
    hash: compilation.hash ?? '',
    usesPublicPath: compilation.chunkGraph.getTreeRuntimeRequirements(chunk).has(RuntimeGlobals.publicPath),
    startsAsynchronously: hasAsyncEntry(compilation, chunk),
    errors: compilation.getErrors(),
    // A define for workers only is meant to differ from the page's.
    warnings: compilation.getWarnings().filter(({ message }) => !message.startsWith('DefinePlugin\nConflicting')),
    cacheable: builds.every(({ cacheable }) => cacheable !== false),
    dependencies: {
      files: compilation.fileDependencies,
      contexts: compilation.contextDependencies,
      missing: compilation.missingDependencies,
      build: compilation.buildDependencies,
      values: new Set(builds.flatMap(({ valueDependencies }) => [...(valueDependencies?.keys() ?? [])])),
    },
  };
}

/** Concatenation takes modules out of `compilation.modules`; the module that replaces them lists them. */
function* builtModulesOf(compilation: Compilation): Iterable<Module> {
  for (const module of compilation.modules) {
    yield* (module as { modules?: (typeof module)[] }).modules ?? [module];
  }
}
