// On Rspack, the module that one of our loaders is asked for only passes a launcher on. The
// launcher is a module of its own, where no rule of the user's can reach it.
import { literal } from '../../core/codegen/quote';
import type { WorkerRequest } from '../../core/options/worker-request';
import { checkModuleType } from '../../core/plan/advice';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import { entryMarkOf } from './entries';
import { generateLauncher } from './launcher';
import {
  IS_PLACEHOLDER,
  orderIn,
  ownRequest,
  requestOf,
  toLocal,
  type LauncherOrder,
  type Loader,
} from './requests';

export async function leadToLauncher(
  loader: Loader,
  request: WorkerRequest,
  resource?: string,
): Promise<string | undefined> {
  // A rule may put our loader on the file. Here it is the worker itself, and must not start another.
  if (entryMarkOf(loader)) return undefined;

  // A request cannot hold the functions among a rule's options, so that loader writes the launcher.
  if (IS_PLACEHOLDER.test(loader.resourcePath)) {
    const order = orderIn(loader.resourceQuery) as LauncherOrder;
    return generateLauncher(loader, { ...order, request: { ...request, ...order.request } });
  }
  const hasFunctions = Object.values(request).some((value) => typeof value === 'function');
  const writer = hasFunctions ? loader.loaders[loader.loaderIndex]!.request : undefined;

  const { module } = moduleAndCompilationOf(loader)!;
  checkModuleType(module);
  // The module has the type of the worker's file, and one of .mjs or .cjs allows only its own syntax.
  const esModule =
    module.type === 'javascript/auto'
      ? Boolean(request.esModule)
      : module.type === 'javascript/esm';
  const order: LauncherOrder = {
    kind: 'launcher',
    request: { ...request, esModule },
    file: ownRequest(loader, resource),
  };
  const launcher = literal(toLocal(loader, requestOf(order, loader.resourcePath, writer)));
  return esModule
    ? `export { default } from ${launcher};`
    : `module.exports = require(${launcher});`;
}
