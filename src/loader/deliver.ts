// Has a worker built, and makes the result part of the loader's module, so that webpack caches the two as one.
import type { Asset, Compilation, WebpackError } from 'webpack';
import { buildWorker, type BuiltWorker } from '../child-compiler';
import { isOneScript, type WorkerPlan } from '../child/plan';
import { targetsNode } from '../options/platform';
import { dependOnValue, getSettings } from '../options/settings';
import type { AnyLoaderContext } from '../webpack/types';
import { forwardDiagnostics } from './diagnostics';
import type { WorkerRequest } from '../options/worker-request';
import { needsHashInCode, recordWorkerHash } from './worker-hash';

export type Delivery =
  | { kind: 'self' }
  | { kind: 'shared' }
  | { kind: 'file'; file: string; hashInCode?: string }
  | { kind: 'inline'; code: string; licenses: string; usesPublicPath: boolean; fallbackFile?: string };

/** What `share` needs to know of a worker. It is cached with the module, so it holds no function. */
export type SharedPlan = Pick<WorkerPlan, 'name' | 'uniqueName'> & { filename?: string };

/** A worker that needs a format or file names of its own is built on its own, even with `share`. */
function canShare(plan: WorkerPlan, { compiler }: Compilation): boolean {
  const { share, filename } = getSettings(compiler).options;
  const hasPageFormat = targetsNode(compiler) || plan.startsAsModule === Boolean(compiler.options.output.module);
  const hasOwnNames = plan.chunkFilename || (typeof plan.filename === 'function' && plan.filename !== filename);
  return Boolean(share) && !compiler.isChild() && !isOneScript(plan) && hasPageFormat && !hasOwnNames;
}

export async function deliver(loader: AnyLoaderContext, plan: WorkerPlan, request: WorkerRequest): Promise<Delivery> {
  if (canShare(plan, loader._compilation!)) {
    const { entry, name, uniqueName, filename } = plan;
    loader._module!.buildInfo!.sharedPlan = {
      entry,
      name,
      uniqueName,
      ...(typeof filename === 'string' && { filename }),
    };
    return { kind: 'shared' };
  }

  const worker = await build(loader, plan);
  if (!plan.inline) {
    // In a ring, the failed inner copy of a worker would clash with the outer one, and bury the real error.
    if (worker.errors.length === 0 || !loader._compiler!.isChild()) emit(loader, worker.assets);
    recordWorkerHash(loader, worker.hash);
    return { kind: 'file', file: worker.file, hashInCode: needsHashInCode(loader) ? worker.hash : undefined };
  }

  // The script and what belongs to it go into the page. Images and WebAssembly stay files.
  const script = worker.assets.find(({ name }) => name === worker.file);
  const licenseFile = worker.assets.find(({ name }) => name === script?.info.related?.license);
  emit(
    loader,
    worker.assets.filter((asset) => asset !== script && asset !== licenseFile),
  );

  const fallback = request.inline === 'fallback' ? await build(loader, { ...plan, inline: false }) : undefined;
  emit(loader, fallback?.assets ?? []);

  const code = String(script?.source.source() ?? '');
  return {
    kind: 'inline',
    code: licenseFile ? code.replace(/^\/\*! For license information.*\n/, '') : code,
    licenses: String(licenseFile?.source.source() ?? ''),
    usesPublicPath: worker.usesPublicPath,
    fallbackFile: fallback?.file,
  };
}

async function build(loader: AnyLoaderContext, plan: WorkerPlan): Promise<BuiltWorker> {
  const compilation = loader._compilation!;
  // Waiting for its turn, the loader must not take up a slot that the page's other modules could use.
  compilation.buildQueue.increaseParallelism();
  const worker = await buildWorker(plan, compilation).finally(() => compilation.buildQueue.decreaseParallelism());

  trackDependencies(loader, compilation, worker);
  forwardDiagnostics(loader, worker);
  if (plan.scope === 'service-worker' && worker.startsAsynchronously) {
    const warning: WebpackError = new compilation.compiler.webpack.WebpackError(
      `The service worker ${plan.label} starts asynchronously (top-level await or a WebAssembly import), so browsers ` +
        'ignore the listeners that it adds after that. Add them first, and use import() inside them.',
    );
    loader._module!.addWarning(warning);
  }
  return worker;
}

function trackDependencies(loader: AnyLoaderContext, compilation: Compilation, worker: BuiltWorker): void {
  const { files, contexts, missing, build, values } = worker.dependencies;
  for (const file of files) loader.addDependency(file);
  for (const context of contexts) loader.addContextDependency(context);
  for (const file of missing) loader.addMissingDependency(file);
  for (const file of build) loader.addBuildDependency(file);
  for (const key of values) dependOnValue(loader._module!, compilation, key);
  // As with any module that failed, the next build tries again and tells the errors again.
  if (!worker.cacheable || worker.errors.length > 0) loader.cacheable(false);
}

/** Not `emitFile`, which takes only text: the page's devtool needs the sources with their maps. */
function emit(loader: AnyLoaderContext, assets: Asset[]): void {
  const buildInfo = loader._module!.buildInfo!;
  for (const { name, source, info } of assets) {
    (buildInfo.assets ??= Object.create(null))[name] = source;
    (buildInfo.assetsInfo ??= new Map()).set(name, info);
  }
}
