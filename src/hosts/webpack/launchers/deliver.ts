// Decides how a worker gets to the browser, and has it built.
import type { Compilation, Module } from 'webpack';
import { buildWorker } from '../../../child-compiler';
import type { Delivery } from '../../../core/codegen/description';
import type { WorkerRequest } from '../../../core/options/worker-request';
import { describeInline, startsFromDataUrl } from '../../../core/plan/describe-launch';
import { fitsThePage } from '../../../core/plan/plan-worker';
import { hasHotUpdates } from '../../common/webpack-like/internals/taps';
import { targetOf } from '../../common/webpack-like/read-config';
import { getSettings } from '../../common/webpack-like/settings';
import type { BuiltWorker, WebpackPlan } from '../child/result';
import { stateOf } from '../state';
import { forwardDiagnostics, warnOfLateServiceWorker, warnOfLongDataUrl } from './diagnostics';
import { buildLazily } from './lazy';
import { markPath } from '../../common/webpack-like/library-paths';

/** A worker that needs a format or file names of its own is built on its own, even with `share`. */
function canShare(plan: WebpackPlan, { compiler }: Compilation): boolean {
  const { share, filename } = getSettings(compiler).options;
  const hasOwnNames =
    plan.chunkFilename || (typeof plan.filename === 'function' && plan.filename !== filename);
  return Boolean(share) && fitsThePage(plan, targetOf(compiler)) && !hasOwnNames;
}

export async function deliver(
  compilation: Compilation,
  launcher: Module,
  plan: WebpackPlan,
  request: WorkerRequest,
): Promise<Delivery> {
  const { compiler } = compilation;
  if (canShare(plan, compilation)) {
    stateOf(compilation).sharedPlans.set(plan.uniqueName, plan);
    const fileOf = () => [...(compilation.namedChunks.get(plan.uniqueName)?.files ?? [])][0];
    const pathMarker = markPath(compilation, launcher, request, fileOf);
    return { kind: 'file', name: undefined, pathMarker };
  }

  const build = (chosen: WebpackPlan) => buildAndOffer(compilation, launcher, chosen);
  const worker = await build(plan);
  const { script, file, hash } = worker;
  if (!script) {
    // Without hot updates the launcher stays the same through an edit, and the page's files are not
    // made again.
    const stamp = hasHotUpdates(compiler) ? hash : undefined;
    const pathMarker = markPath(compilation, launcher, request, () => file);
    return { kind: 'file', name: file, stamp, pathMarker };
  }

  if (startsFromDataUrl(targetOf(compiler), request))
    warnOfLongDataUrl(compilation, launcher, script.code);
  const fallback =
    request.inline === 'fallback' ? await build({ ...plan, inline: false }) : undefined;
  return describeInline(
    targetOf(compiler),
    script,
    worker,
    fallback && { kind: 'file', name: fallback.file },
  );
}

async function buildAndOffer(
  compilation: Compilation,
  launcher: Module,
  plan: WebpackPlan,
): Promise<BuiltWorker> {
  const build = (chosen: WebpackPlan) => buildWorker(chosen, compilation);
  const worker = (await buildLazily(compilation, plan, build)) ?? (await build(plan));
  const { files, contexts, missing, build: forBuilding } = worker.dependencies;
  compilation.fileDependencies.addAll(files);
  compilation.contextDependencies.addAll(contexts);
  compilation.missingDependencies.addAll(missing);
  compilation.buildDependencies.addAll(forBuilding);

  forwardDiagnostics(compilation, worker);
  if (plan.scope === 'service-worker' && worker.startsAsynchronously)
    warnOfLateServiceWorker(compilation, plan.label);
  stateOf(compilation).offered.push({ launcher, plan, worker });
  return worker;
}
