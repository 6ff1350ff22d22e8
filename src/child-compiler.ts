// Builds one worker: a plan in; files, dependencies and diagnostics out.
import { callbackify } from 'node:util';
import type { Compilation, Compiler } from 'webpack';
import { isSameWorker } from './core/plan/worker-plan';
import { NAME, VERSION } from './core/support/constants';
import {
  ignoreHotUpdates,
  keepTypeofUnfolded,
  resolveWithWorkerCondition,
} from './hosts/common/webpack-like/environment';
import { forwardLogs } from './hosts/common/webpack-like/internals/messages';
import { hasHotUpdates } from './hosts/common/webpack-like/internals/taps';
import {
  enclosingWorkers,
  markWorkerCompiler,
  pageCompilation,
} from './hosts/common/webpack-like/lineage';
import { getSettings } from './hosts/common/webpack-like/settings';
import { workerOutput } from './hosts/common/webpack-like/worker-output';
import { addStartUp } from './hosts/webpack/child/entry-runtime';
import { applyExternals, noticeLostExternals } from './hosts/webpack/child/externals';
import { silenceReactRefresh } from './hosts/webpack/child/neighbours/react-refresh';
import { leaveOutStyles } from './hosts/webpack/child/neighbours/styles';
import { shareTypeScriptProgram } from './hosts/webpack/child/neighbours/ts-loader';
import {
  entryChunkOf,
  markAssets,
  readResult,
  type BuiltWorker,
  type WebpackPlan,
} from './hosts/webpack/child/result';
import { shareModules } from './hosts/webpack/child/shortcuts/module-cache';
import { reusePageTranspiling } from './hosts/webpack/child/shortcuts/transpile-once';
import { findUnchanged, remember } from './hosts/webpack/child/shortcuts/unchanged-workers';
import { leaveFinishingToPage, type Finished } from './hosts/webpack/child/taps/asset-taps';
import { applyPlugins, nameOfPlugin } from './hosts/webpack/child/taps/compiler-taps';
import { lendModuleTaps } from './hosts/webpack/child/taps/module-taps';
import { compileApart, createBareChild, enableOutput } from './hosts/webpack/internals/bare-child';
import { nameCache, releaseModules } from './hosts/webpack/internals/caches';
import { fileDependency } from './hosts/webpack/internals/dependencies';
import { stateOf } from './hosts/webpack/state';

/** A worker is built once for the page, however many forms and other workers ask for it. */
export function buildWorker(plan: WebpackPlan, parent: Compilation): Promise<BuiltWorker> {
  const { built } = stateOf(pageCompilation(parent));
  // Look for a finished build inside the queue. Outside it, the same worker may still be building.
  return inTurn(parent, async () => {
    const known = built.find((each) => isSameWorker(plan, each.plan));
    if (known) return known.worker;

    const unchanged = await findUnchanged(plan, parent);
    const worker = unchanged?.worker ?? (await compile(plan, parent));
    built.push({ plan, worker }, ...(unchanged?.nested ?? []));
    return worker;
  });
}

async function compile(plan: WebpackPlan, parent: Compilation): Promise<BuiltWorker> {
  const { child, finished } = createCompiler(plan, parent);
  try {
    const compilation = await compileApart(child);
    const worker = readResult(compilation, plan, finished);
    await remember(plan, worker, compilation);
    releaseModules(compilation);
    return worker;
  } finally {
    // Loaders such as sass-loader keep helper processes until their compiler shuts down.
    await child.hooks.shutdown.promise();
  }
}

function createCompiler(
  plan: WebpackPlan,
  parent: Compilation,
): { child: Compiler; finished: Finished } {
  const child = createBareChild(parent, workerOutput(plan, parent.compiler));
  // Rules and plugins that go by the compiler's name take a worker for a part of the page.
  child.name = child.root.name;
  markWorkerCompiler(child, plan);

  const variant = variantOf(child, plan);
  nameCache(child, `${variant}${plan.uniqueName}|`);
  shareModules(child, variant);

  resolveWithWorkerCondition(child);
  leaveOutStyles(child, plan);
  if (hasHotUpdates(child)) ignoreHotUpdates(child);
  const copiedTaps = applyPlugins(child, [applyExternals, silenceReactRefresh]);
  keepTypeofUnfolded(child);
  enableOutput(child);

  child.hooks.thisCompilation.tap(NAME, (compilation) => {
    compilation.hooks.shouldRecord.tap(NAME, () => false);
    compilation.hooks.afterChunks.tap(
      NAME,
      () => void (entryChunkOf(compilation).name = plan.uniqueName),
    );
    compilation.hooks.afterOptimizeChunks.tap(NAME, (chunks) =>
      noticeLostExternals(compilation, chunks),
    );
    compilation.hooks.processAssets.tap({ name: NAME, stage: Infinity }, () =>
      markAssets(compilation),
    );
    forwardLogs(compilation, pageCompilation(compilation));
    lendModuleTaps(compilation);
    reusePageTranspiling(compilation);
    shareTypeScriptProgram(compilation);
    addStartUp(compilation, (chunk) => (chunk.name === plan.uniqueName ? plan : undefined));
  });
  child.hooks.make.tapAsync(NAME, (compilation, done) => addEntry(compilation, plan, done));
  return { child, finished: leaveFinishingToPage(child, plan, copiedTaps) };
}

/** Names all that makes a worker's compiler build a module differently from another worker's. */
function variantOf(child: Compiler, { scope, inline, keepsExports }: WebpackPlan): string {
  const { module, chunkFormat } = child.options.output;
  const { copiedPlugins, workerOnlyPlugins } = getSettings(child);
  const plugins = [...copiedPlugins, ...workerOnlyPlugins].map(nameOfPlugin);
  const depth = enclosingWorkers(child).length;
  return `${NAME}@${VERSION}|${[depth, scope, inline, keepsExports, module, chunkFormat, ...plugins].join()}|`;
}

function addEntry(
  compilation: Compilation,
  plan: WebpackPlan,
  done: (error?: Error | null) => void,
): void {
  const { webpack, context } = compilation.compiler;
  class WorkerEntryDependency extends fileDependency(webpack) {}
  const create = callbackify((_request: unknown) => plan.createEntry(compilation));
  compilation.dependencyFactories.set(WorkerEntryDependency, { create });

  const dependency = new WorkerEntryDependency(plan.label);
  dependency.loc = { name: plan.label };
  // `worker` makes a top-level `this` the worker's scope. It would also choose another template,
  // were none given.
  const { filename, library } = compilation.outputOptions;
  const options = { name: NAME, worker: true, filename, library };
  compilation.addEntry(context, dependency, options, (error) => done(error));
}

/**
 * Each depth of nesting has a queue. A worker waits only for deeper ones, so none can deadlock.
 */
function inTurn<Result>(parent: Compilation, task: () => Promise<Result>): Promise<Result> {
  const queues = stateOf(pageCompilation(parent)).lastInQueue;
  const depth = enclosingWorkers(parent.compiler).length;
  const result = (queues[depth] ?? Promise.resolve()).then(task);
  queues[depth] = result.then(
    () => {},
    () => {},
  );
  return result;
}
