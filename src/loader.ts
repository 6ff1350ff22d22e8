// The standalone loader: a request in, a small module out that exports a URL or a constructor.
import { loadWorker } from './loader/load-worker';
import { readOptions, toRequest } from './options/loader-options';
import type { AnyLoaderContext } from './webpack/types';

// All the work is done while pitching: the loaders after this one belong to the worker's own compilation.
export function pitch(this: AnyLoaderContext): Promise<string> {
  return loadWorker(this, toRequest(readOptions(this), this.resourceQuery));
}
