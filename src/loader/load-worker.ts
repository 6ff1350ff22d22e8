// What the loaders that users name have in common: the module that such a loader is asked for
// becomes a launcher.
import type { WorkerRequest } from '../options/worker-request';
import { surroundingsOf } from '../webpack/modules';
import { checkBundler } from '../webpack/support';
import type { AnyLoaderContext } from '../webpack/types';
import { pitch } from './generated-modules';
import { installHooksLate } from './hooks';
import { checkModuleType } from './plan';
import { refusal } from './refusal';
import { addLauncher } from './launchers';
import { resolveTarget, targetOfModule } from './target';

/** `resource` is the worker's file and query, where they are not all of the loader's own. */
export async function loadWorker(
  loader: AnyLoaderContext,
  request: WorkerRequest,
  resource?: string,
): Promise<string> {
  const { module, compilation } = surroundingsOf(loader) ?? {};
  if (!module || !compilation) {
    throw refusal(
      'The worker loader needs the compiler, which thread-loader and its like do not pass on. ' +
        'List the worker loader before thread-loader in `use`.',
    );
  }
  checkBundler(compilation.compiler);
  installHooksLate(compilation);
  checkModuleType(module);
  // Nothing else tells us of this worker, so the loader must run in every build. It builds nothing
  // itself.
  loader.cacheable(false);

  const target = targetOfModule(compilation, module, resource);
  const { module: file, error } = await resolveTarget(compilation, target);
  if (!file)
    throw (
      error ?? refusal("A plugin has webpack ignore this worker's file. Exclude the file from it.")
    );
  addLauncher(compilation, module, { request, target, file });
  return pitch.call(loader);
}
