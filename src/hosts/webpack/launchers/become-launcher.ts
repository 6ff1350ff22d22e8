// On webpack, the module that one of our loaders is asked for becomes the worker's launcher.
import type { WorkerRequest } from '../../../core/options/worker-request';
import { checkModuleType, refusal } from '../../../core/plan/advice';
import { moduleAndCompilationOf } from '../../common/webpack-like/internals/loaders';
import type { AnyLoaderContext } from '../../common/webpack-like/internals/types';
import { buildEachTime } from '../internals/values';
import { pitch } from './generated-modules';
import { installHooksLate } from './hooks';
import { addLauncher } from './launchers';
import { resolveTarget, targetOfModule } from './resolve';

export async function becomeLauncher(
  loader: AnyLoaderContext,
  request: WorkerRequest,
  resource?: string,
): Promise<string> {
  const { module, compilation } = moduleAndCompilationOf(loader)!;
  installHooksLate(compilation);
  checkModuleType(module);
  // Nothing else tells us of this worker, so the loader must run in every build. It builds nothing
  // itself.
  buildEachTime(module);

  const target = targetOfModule(compilation, module, resource);
  const { module: file, error } = await resolveTarget(compilation, target);
  if (!file)
    throw (
      error ?? refusal("A plugin has webpack ignore this worker's file. Exclude the file from it.")
    );
  addLauncher(compilation, module, { request, target, file });
  return pitch.call(loader);
}
