// In watch mode, a worker is not compiled again while nothing that it was made from has changed.
// That is safe within one process, where the config stays the same. A new process always compiles
// it, over its cached modules.
import { isDeepStrictEqual, promisify } from 'node:util';
import type { Compilation, Compiler } from 'webpack';
import { isSamePlan, isSameWorker, type WorkerPlan } from '../../../../core/plan/worker-plan';
import { memoize } from '../../../../core/support/memoize';
import { hasForeignTaps } from '../../../common/webpack-like/internals/taps';
import type { Snapshot } from '../../../common/webpack-like/internals/types';
import { pageCompilation } from '../../../common/webpack-like/lineage';
import { getSettings } from '../../../common/webpack-like/settings';
import { isCacheable, notesOf, partsOf } from '../../internals/modules';
import { holdsRuntimeValue, isDefineKey, valuesOf, versionOf } from '../../internals/values';
import { stateOf } from '../../state';
import { withDescendants, withNested, type BuiltWorker } from '../result';

interface Remembered {
  plan: WorkerPlan;
  worker: BuiltWorker;
  snapshots: Snapshot[];
  /** The page's versions of the defines and other values that the worker's modules depend on. */
  values: Map<string, unknown>;
}

const rememberedBy = memoize((_root: Compiler) => new Map<string, Remembered>());
const keyOf = ({ siteName, inline, filename }: WorkerPlan) =>
  [siteName, inline, filename].join('\n');

/** It has no entry for a worker that only compiling can check. */
const rememberedAs = new WeakMap<BuiltWorker, Remembered>();

/** Gives the worker as it was last built, with the workers inside it, which count as built too. */
export async function findUnchanged(
  plan: WorkerPlan,
  parent: Compilation,
): Promise<{ worker: BuiltWorker; nested: Remembered[] } | undefined> {
  const page = pageCompilation(parent);
  const known = rememberedBy(page.compiler).get(keyOf(plan));
  if (!known || !isSamePlan(known.plan, plan)) return undefined;
  if (
    ![...known.values].every(([key, version]) => isDeepStrictEqual(versionOf(page, key), version))
  )
    return undefined;

  const isValid = promisify(page.fileSystemInfo.checkSnapshotValid).bind(page.fileSystemInfo);
  for (const snapshot of known.snapshots) if (!(await isValid(snapshot))) return undefined;

  // A factory that is written in several places may have been built from another of them by now.
  const nested = withNested(known.worker.nested).flatMap((each) => rememberedAs.get(each) ?? []);
  const isOutdated = (inner: Remembered) =>
    stateOf(page).built.some(
      (other) => isSameWorker(inner.plan, other.plan) && other.worker.hash !== inner.worker.hash,
    );
  return nested.some(isOutdated) ? undefined : { worker: known.worker, nested };
}

export async function remember(
  plan: WorkerPlan,
  worker: BuiltWorker,
  compilation: Compilation,
): Promise<void> {
  const page = pageCompilation(compilation);
  if (!page.compiler.watchMode || !page.options.cache) return;
  // As with any module that failed, the next build tries again.
  const keys = worker.errors.length === 0 ? checkableValues(compilation) : undefined;
  const snapshots = keys && (await takeSnapshots(page, worker));
  const values = new Map(keys?.map((key) => [key, versionOf(page, key)]));
  const known = snapshots && { plan, worker, snapshots, values };

  if (known) {
    rememberedAs.set(worker, known);
    rememberedBy(page.compiler).set(keyOf(plan), known);
  } else {
    rememberedBy(page.compiler).delete(keyOf(plan));
  }
}

/**
 * The values that a worker depends on, or nothing if it also depends on something that only
 * compiling it can check.
 */
function checkableValues(compilation: Compilation): string[] | undefined {
  const { DefinePlugin, NormalModule } = compilation.compiler.webpack;
  const family = withDescendants(compilation);
  const modules = family.flatMap((each) => [...each.modules].flatMap(partsOf));
  const nested = family
    .flatMap((each) => stateOf(each).offered)
    .map(({ plan, worker }) => {
      const known = rememberedAs.get(worker);
      // A worker that stands in for the one asked for may be asked for by nobody in the next build.
      return known && isSamePlan(known.plan, plan) ? known : undefined;
    });
  const keys = new Set([
    ...modules.flatMap((module) => valuesOf(module)),
    ...nested.flatMap((known) => [...(known?.values.keys() ?? [])]),
  ]);
  const page = pageCompilation(compilation);

  const isCheckable =
    nested.every(Boolean) &&
    // What our generated modules hold is covered by the nested workers that they stand for.
    modules.every((module) => isCacheable(module) || notesOf(module).generated !== undefined) &&
    [...keys].every((key) => isDefineKey(key) || versionOf(page, key) !== undefined) &&
    !hasForeignTaps(NormalModule.getCompilationHooks(compilation).needBuild) &&
    !getSettings(page.compiler).workerOnlyPlugins.some(
      (plugin) => plugin instanceof DefinePlugin && holdsRuntimeValue(plugin.definitions),
    );
  return isCheckable ? [...keys] : undefined;
}

/**
 * The paths are both those that modules were read from and those that resolving looked at, so both
 * options apply.
 */
async function takeSnapshots(
  page: Compilation,
  { dependencies }: BuiltWorker,
): Promise<Snapshot[] | undefined> {
  const { files, contexts, missing } = dependencies;
  const { module, resolve } = page.options.snapshot;
  const create = promisify(page.fileSystemInfo.createSnapshot).bind(page.fileSystemInfo);
  const snapshots = await Promise.all(
    (isDeepStrictEqual(module, resolve) ? [module] : [module, resolve]).map((options) =>
      create(page.compiler.fsStartTime ?? page.startTime, files, contexts, missing, options),
    ),
  );
  return snapshots.every((snapshot) => snapshot !== null) ? snapshots : undefined;
}
