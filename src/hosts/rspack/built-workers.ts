// Has each worker that needs a child compiler built once for the page, keeps it while its files are
// unchanged, and hands it to the launchers that ask for it.
import { sep } from 'node:path';
import type { Compilation, Compiler } from 'webpack';
import { refusal } from '../../core/plan/advice';
import { describeRing, waysFrom } from '../../core/plan/rings';
import { isSamePlan, type WorkerPlan } from '../../core/plan/worker-plan';
import { NAME } from '../../core/support/constants';
import { memoize } from '../../core/support/memoize';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import { enclosingWorkers, pageCompilation } from '../common/webpack-like/lineage';
import { noticesOf } from '../common/webpack-like/notices';
import { compileWorker, type CompiledWorker } from './compile-worker';
import { addDiagnostic } from './diagnostics';
import { ifKept } from './kept-modules';
import { toAbsolute, type Loader } from './requests';
import { noteChoices, stillHold, type Candidate } from './same-workers';

interface Build {
  plan: WorkerPlan;
  result: Promise<CompiledWorker>;
  /** It is there once the build has ended. */
  worker?: CompiledWorker;
  /** The builds of the workers that it starts. */
  awaited: Set<Build>;
  /** Whether the page's last build has it. Only then are its files being watched. */
  isWatched?: boolean;
}

const buildsOf = memoize((page: Compiler) => {
  const builds = new Set<Build>();
  page.hooks.run.tap(NAME, () => builds.clear());
  page.hooks.watchRun.tap(NAME, ({ modifiedFiles = [], removedFiles = [] }) => {
    const changed = [...modifiedFiles, ...removedFiles];
    for (const build of builds) {
      if (!isUnchanged(build, changed)) builds.delete(build);
      build.isWatched = false;
    }
  });
  return builds;
});

/** Gives a build, and those of the workers inside it. */
const withNested = (build: Build) => [...waysFrom([build], ({ awaited }) => awaited).keys()];

function isUnchanged(build: Build, changed: string[]): boolean {
  const { worker, isWatched } = build;
  if (!worker || !isWatched) return false;
  if (!withNested(build).every((each) => each.worker?.isCacheable)) return false;
  // A rebuild that names no file was asked for by a plugin, for a reason that we cannot know.
  if (changed.length === 0) return false;
  if (worker.diagnostics.some(({ kind }) => kind === 'errors')) return false;
  const { files, missing, contexts } = worker.dependencies;
  const isUsed = (path: string) =>
    files.has(path) ||
    missing.has(path) ||
    [...contexts].some((folder) => `${path}${sep}`.startsWith(folder + sep));
  return !changed.some(isUsed);
}

export async function buildApart(loader: Loader, { plan, entry, layer }: Candidate) {
  // From the persistent cache, the launcher would hold a worker that was built with other defines.
  loader.cacheable(false);
  const { compilation } = moduleAndCompilationOf(loader)!;
  const builds = buildsOf(pageCompilation(compilation).compiler);
  const willDo = (known: Build) =>
    isSamePlan(plan, known.plan) && stillHold(compilation, known.worker?.choices ?? []);
  const build = [...builds].find(willDo) ?? {
    plan,
    result: compileWorker(plan, { request: toAbsolute(loader, entry), layer }, compilation),
    awaited: new Set(),
  };
  builds.add(build);

  const starterPlan = enclosingWorkers(compilation.compiler).at(-1);
  const starter = [...builds].find((each) => each.plan === starterPlan);
  if (starter) noteWaiting(starter, build);

  const worker = await build.result;
  build.worker = worker;
  handOver(loader, worker);
  ifKept(loader, () => {
    for (const each of starter ? [] : withNested(build)) each.isWatched = true;
    tellProblemsOnce(compilation, worker);
  });
  return worker;
}

/** Throws if the two would wait for each other for ever. */
function noteWaiting(starter: Build, started: Build): void {
  const way = waysFrom([started], ({ awaited }) => awaited).get(starter);
  if (way) {
    const members = [starter, ...way.slice(0, -1)].map(({ plan }) => plan);
    throw refusal(`${describeRing(members)} Break the ring.`);
  }
  starter.awaited.add(started);
}

function handOver(loader: Loader, { assets, dependencies, choices }: CompiledWorker): void {
  noteChoices(loader, choices);
  for (const { name, source, info } of assets)
    loader.emitFile(name, source.buffer(), undefined, info);
  for (const file of dependencies.files) loader.addDependency(file);
  for (const folder of dependencies.contexts) loader.addContextDependency(folder);
  for (const file of dependencies.missing) loader.addMissingDependency(file);
}

/** The workers whose errors and warnings a compilation has been given. */
const toldTo = memoize((_compilation: Compilation) => new Set<CompiledWorker>());

function tellProblemsOnce(compilation: Compilation, worker: CompiledWorker): void {
  if (toldTo(compilation).has(worker)) return;
  toldTo(compilation).add(worker);
  for (const diagnostic of worker.diagnostics) addDiagnostic(compilation, diagnostic);
  for (const text of worker.notices) noticesOf(compilation).add(text);
}
