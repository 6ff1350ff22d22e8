// Builds one worker: a plan in; files, dependencies and diagnostics out.
import { promisify } from 'node:util';
import type { Asset, Compilation, Compiler, Module } from 'webpack';
import { adaptEnvironment } from './child/environment';
import { leaveFinishingToPage, minifyAhead } from './child/finishing';
import { markWorkerCompiler } from './child/lineage';
import { inTurn, releaseModules, shareModules } from './child/shortcuts/module-cache';
import { enableOutput, workerOutput } from './child/output';
import type { WorkerPlan } from './child/plan';
import { applyChosenPlugins, inheritPlugins } from './child/plugins';
import { guardSelfReferences } from './child/self-reference';
import { addStartUp, hasAsyncEntry } from './child/start-up';
import { reusePageTranspiling } from './child/shortcuts/transpile-once';
import { shareTypeScriptProgram } from './child/neighbours/ts-loader';
import { NAME, WORKER_ASSET } from './support/constants';
import { describe } from './support/digest';
import { memoize } from './support/memoize';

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

/** What must be read while the compilation still has its modules to itself. */
type Facts = Omit<BuiltWorker, 'assets' | 'errors' | 'warnings'>;

const workersOf = memoize((_parent: Compilation) => new Map<string, Promise<BuiltWorker>>());

/** A worker that is asked for in several ways is built once. */
export function buildWorker(plan: WorkerPlan, parent: Compilation): Promise<BuiltWorker> {
  const workers = workersOf(parent);
  const key = describe(plan);
  const worker = workers.get(key) ?? build(plan, parent);
  workers.set(key, worker);
  return worker;
}

async function build(plan: WorkerPlan, parent: Compilation): Promise<BuiltWorker> {
  const { compilation, facts } = await inTurn(parent, () => compile(createCompiler(plan, parent)));
  await minifyAhead(compilation, facts.file);
  return {
    ...facts,
    assets: compilation.getAssets().map((asset) => ({ ...asset, info: { ...asset.info, [WORKER_ASSET]: true } })),
    errors: compilation.getErrors(),
    // A define for workers only is meant to differ from the page's.
    warnings: compilation.getWarnings().filter(({ message }) => !message.startsWith('DefinePlugin\nConflicting')),
  };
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

  // One entry name for all, because webpack caches a module's code under it. The chunk then gets the worker's own.
  new child.webpack.EntryPlugin(child.context, plan.entry, { name: NAME, layer: plan.layer }).apply(child);
  child.hooks.thisCompilation.tap(NAME, (compilation) => {
    compilation.hooks.afterChunks.tap(NAME, () => void (entryChunkOf(compilation).name = plan.uniqueName));
    guardSelfReferences(compilation, plan);
    reusePageTranspiling(compilation);
    shareTypeScriptProgram(compilation);
    addStartUp(compilation, (chunk) => (chunk.name === plan.uniqueName ? plan : undefined));
  });
  return child;
}

const entryChunkOf = (compilation: Compilation) => compilation.entrypoints.get(NAME)!.getEntrypointChunk();

// Not `runAsChild`: the page would keep the whole compilation alive, and lose the assets when the loader is cached.
async function compile(child: Compiler): Promise<{ compilation: Compilation; facts: Facts }> {
  try {
    const compilation = (await promisify(child.compile).call(child))!;
    const facts = readFacts(compilation);
    releaseModules(compilation);
    return { compilation, facts };
  } finally {
    // Loaders such as sass-loader keep helper processes until their compiler shuts down.
    await child.hooks.shutdown.promise();
  }
}

function readFacts(compilation: Compilation): Facts {
  const { RuntimeGlobals } = compilation.compiler.webpack;
  const chunk = entryChunkOf(compilation);
  const builds = [...builtModulesOf(compilation)].map((module) => module.buildInfo ?? {});
  return {
    file: [...chunk.files][0] ?? '',
    hash: compilation.hash ?? '',
    usesPublicPath: compilation.chunkGraph.getTreeRuntimeRequirements(chunk).has(RuntimeGlobals.publicPath),
    startsAsynchronously: hasAsyncEntry(compilation, chunk),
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
