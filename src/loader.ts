// The standalone loader: a request in, a small module out that exports a URL or a constructor.
import { readLoaderOptions, toRequest } from './core/options/loader-options';
import { loadWorker } from './hosts/common/webpack-like/bundlers';
import type { AnyLoaderContext } from './hosts/common/webpack-like/internals/types';

// All is done while pitching: the file's other loaders run in the worker's own compilation.
export function pitch(this: AnyLoaderContext): Promise<string | undefined> {
  return loadWorker(this, toRequest(readLoaderOptions(this.getOptions()), this.resourceQuery));
}
