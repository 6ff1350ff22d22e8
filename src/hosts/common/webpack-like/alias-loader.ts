// `worker!` behind another loader. A file of its own, because `worker?inline!` would replace an
// `?esModule` in the alias.
import { readLoaderOptions, toRequest } from '../../../core/options/loader-options';
import { loadWorker } from './bundlers';
import type { AnyLoaderContext } from './internals/types';

export function pitch(this: AnyLoaderContext): Promise<string | undefined> {
  return loadWorker(
    this,
    toRequest({ esModule: true, ...readLoaderOptions(this.getOptions()) }, this.resourceQuery),
  );
}
