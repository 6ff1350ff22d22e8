// Decides how a worker gets to the browser, and writes the launcher that starts it from there.
import type { Compiler } from 'webpack';
import type { Delivery } from '../../core/codegen/description';
import { writeLauncher } from '../../core/codegen/launcher';
import type { WorkerRequest } from '../../core/options/worker-request';
import { canFollowThreads, describeLaunch, describeOwnFile } from '../../core/plan/describe-launch';
import { fitsThePage, planCopy, planWorker, withDefaults } from '../../core/plan/plan-worker';
import type { WorkerPlan } from '../../core/plan/worker-plan';
import { pathOfRequest, splitRequest } from '../../core/support/urls';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import { startsItself } from '../common/webpack-like/lineage';
import { mayBeBundledAgain, targetOf, targetsNode } from '../common/webpack-like/read-config';
import { getSettings, hasSettings } from '../common/webpack-like/settings';
import type * as apart from './deliver-apart';
import { entryOf } from './entries';
import { hasFederation } from './internals';
import { describeModuleOutput, toModuleText } from './module-text';
import { requestOf, toAbsolute, usersLayerOf, type LauncherOrder, type Loader } from './requests';
import { choose } from './same-workers';
import { hasRuntimeScope } from './support';

export async function generateLauncher(loader: Loader, order: LauncherOrder): Promise<string> {
  const { compilation } = moduleAndCompilationOf(loader)!;
  const { compiler } = compilation;
  const { file, factoryIdentity } = order;
  const target = targetOf(compiler);
  const request = withDefaults(withName(order.request), target);
  const path = pathOfRequest(splitRequest(toAbsolute(loader, file)).at(-1)!);
  const layer = usersLayerOf(loader);
  const resolved = { path, identifier: file, portableRequest: file, layer, factoryIdentity };
  const planned = planWorker(request, resolved, target);
  // A worker that is built apart cannot start a chunk of the page, so it gets a copy of that worker.
  const mayBeChunkToo = compiler.isChild() && canUseOwnSyntax(planned, compiler.root);
  const plan = mayBeChunkToo ? planCopy(planned) : planned;

  const isFollowed = loader.hot && canFollowThreads(target);
  const write = (delivery: Delivery) =>
    writeLauncher(describeModuleOutput(compilation), {
      ...describeLaunch(target, request, path, delivery),
      followedAs: isFollowed ? plan.siteName : undefined,
    });

  if (startsItself(plan, compiler))
    return toModuleText(loader, write(describeOwnFile(compiler.options.output.filename)));

  const worker = choose(loader, { plan, entry: entryOf(loader, request, file, plan.name), layer });
  if (canUseOwnSyntax(plan, compiler)) {
    const chunk = requestOf(
      { kind: 'chunk', name: plan.uniqueName, entry: worker.entry },
      plan.name,
    );
    return toModuleText(loader, write({ kind: 'file', name: undefined }), { chunk });
  }
  // Most builds have no such worker, and need not load the code for child compilers.
  const { deliverApart } = require('./deliver-apart') as typeof apart;
  return toModuleText(loader, write(await deliverApart(loader, worker, request)));
}

/**
 * The same factories are one chunk only if they have one name, so it cannot be that of the file
 * which each is written in.
 */
const withName = (request: WorkerRequest): WorkerRequest =>
  request.factory ? { ...request, name: request.name ?? 'factory' } : request;

/** Rspack's own workers have the page's format, its global object, and the names of its chunks. */
function canUseOwnSyntax(plan: WorkerPlan, compiler: Compiler): boolean {
  // Without the plugin, nothing would give the worker its start-up code.
  if (!hasSettings(compiler)) return false;
  // In a library, a chunk that two of Rspack's own workers share imports the runtime of one.
  if (mayBeBundledAgain(compiler) || !hasRuntimeScope(compiler)) return false;
  // Rspack's own workers would load the page's shared modules, and have no scope to find them in.
  if (hasFederation(compiler)) return false;
  const { globalObject, workerChunkLoading, publicPath, module } = compiler.options.output;
  // Rspack's own syntax asks for the public path, and a script on Node cannot work it out.
  if (publicPath === 'auto' && !module && targetsNode(compiler)) return false;
  // Rspack splits a worker's chunks even where it gives the worker no way to load them.
  if (!workerChunkLoading) return false;

  const hasOwnNames = Boolean(plan.filename ?? plan.chunkFilename);
  const hasOwnGlobal =
    Boolean(getSettings(compiler).options.globalObject) ||
    (globalObject === 'window' && !targetsNode(compiler));
  return fitsThePage(plan, targetOf(compiler)) && !hasOwnNames && !hasOwnGlobal;
}
