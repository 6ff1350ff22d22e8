// Resolves a request from the loader's module, which is built again when the answer would change.
import { resolve as resolvePath } from 'node:path';
import type { LIKE_A_URL } from '../../core/plan/call-rules';
import { pathOfRequest } from '../../core/support/urls';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import { toPortable, type Loader } from './requests';
import { reportsMissingPaths } from './support';

/** Gives a portable request, or nothing if there is no such file. */
export async function findFile(loader: Loader, request: string, how: typeof LIKE_A_URL) {
  const resolve = loader.getResolve({ ...how, dependencyType: 'esm' });
  const found = await resolve(loader.context, request).catch(() => undefined);
  if (found) return toPortable(loader, found);
  dependOnMissingFile(loader, request);
  return undefined;
}

/**
 * Stands in for a resolver that does not report missing paths. The likely ones are watched, and
 * since an alias may lead anywhere else, every later build looks again.
 */
function dependOnMissingFile(loader: Loader, request: string): void {
  const { compiler } = moduleAndCompilationOf(loader)!.compilation;
  if (reportsMissingPaths(compiler)) return;
  const path = resolvePath(loader.context, pathOfRequest(request));
  const { extensions = [] } = compiler.options.resolve.byDependency?.esm ?? {};
  for (const extension of ['', ...extensions]) loader.addMissingDependency(path + extension);
  loader.cacheable(false);
}
