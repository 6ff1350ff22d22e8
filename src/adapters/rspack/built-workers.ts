// Has each worker that needs a child compiler built once for the page, keeps it while its files are
// unchanged, and hands it to the launchers that ask for it.
import { sep } from 'node:path';
import type { Compilation, Compiler } from 'webpack';
import { enclosingWorkers, pageCompilation } from '../../child/lineage';
import { isSameWorker, type WorkerPlan } from '../../child/plan';
import { refusal } from '../../loader/refusal';
import { NAME } from '../../support/constants';
import { memoize } from '../../support/memoize';
import { surroundingsOf } from '../../webpack/modules';
import { compileWorker, type CompiledWorker } from './child-compiler';
import { notify, tell } from './diagnostics';
import { toAbsolute, type Loader } from './requests';

interface Build {
  plan: WorkerPlan;
  result: Promise<CompiledWorker>;
  /** It is there once the build has ended. */
  worker?: CompiledWorker;
  /** The builds of the workers that it starts. */
  awaited: Set<Build>;
  /** The compilations that have been given its errors and warnings. */
  toldTo: WeakSet<Compilation>;
}

const buildsOf = memoize((page: Compiler) => {
  const builds = new Set<Build>();
  page.hooks.run.tap(NAME, () => builds.clear());
  page.hooks.watchRun.tap(NAME, ({ modifiedFiles = [], removedFiles = [] }) => {
    const changed = [...modifiedFiles, ...removedFiles];
    for (const build of builds) if (!isUnchanged(build, changed)) builds.delete(build);
  });
  return builds;
});

function isUnchanged({ worker }: Build, changed: string[]): boolean {
  // A rebuild that names no file was asked for by a plugin, for a reason that we cannot know.
  if (!worker || changed.length === 0) return false;
  if (worker.diagnostics.some(({ kind }) => kind === 'errors')) return false;
  const { files, missing, contexts } = worker.dependencies;
  const isUsed = (path: string) =>
    files.has(path) ||
    missing.has(path) ||
    [...contexts].some((folder) => `${path}${sep}`.startsWith(folder + sep));
  return !changed.some(isUsed);
}

export async function buildApart(loader: Loader, plan: WorkerPlan, entry: string) {
  // From the persistent cache, the launcher would hold a worker that was built with other defines.
  loader.cacheable(false);
  const { compilation } = surroundingsOf(loader)!;
  const builds = buildsOf(pageCompilation(compilation).compiler);
  const build = [...builds].find((each) => isSameWorker(plan, each.plan)) ?? {
    plan,
    result: compileWorker(plan, toAbsolute(loader, entry), compilation),
    awaited: new Set(),
    toldTo: new WeakSet(),
  };
  builds.add(build);

  const starterPlan = enclosingWorkers(compilation.compiler).at(-1);
  const starter = [...builds].find((each) => each.plan === starterPlan);
  if (starter) noteWaiting(starter, build);

  build.worker = await build.result;
  handOver(loader, build.worker);
  if (!build.toldTo.has(compilation)) tellProblems(loader, build.worker);
  build.toldTo.add(compilation);
  return build.worker;
}

/** Throws if the two would wait for each other for ever. */
function noteWaiting(starter: Build, started: Build): void {
  const chains = new Map([[started, [starter, started]]]);
  // The map grows while it is read.
  for (const [build, chain] of chains) {
    for (const next of build.awaited) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  const ring = chains.get(starter)?.map(({ plan }) => plan.label);
  if (ring) {
    throw refusal(
      `These workers start each other in a ring: ${ring.join(' → ')}. Each is built before the ` +
        'one that starts it, so none can be first. Break the ring.',
    );
  }
  starter.awaited.add(started);
}

function handOver(loader: Loader, { assets, dependencies }: CompiledWorker): void {
  for (const { name, content, info } of assets) loader.emitFile(name, content, undefined, info);
  for (const file of dependencies.files) loader.addDependency(file);
  for (const folder of dependencies.contexts) loader.addContextDependency(folder);
  for (const file of dependencies.missing) loader.addMissingDependency(file);
}

function tellProblems(loader: Loader, { diagnostics, notices }: CompiledWorker): void {
  for (const diagnostic of diagnostics) tell(loader, diagnostic);
  for (const text of notices) notify(loader, text);
}
