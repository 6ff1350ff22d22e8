// `worker!./x`. A file of its own, because `worker?inline!` would replace an `?esModule` written in the alias.
import type { AnyLoaderContext } from '../../webpack/types';
import { loadWorker } from '../load-worker';
import { readOptions, toRequest } from '../../options/loader-options';

export function pitch(this: AnyLoaderContext): Promise<string> {
  return loadWorker(this, toRequest({ esModule: true, ...readOptions(this) }, this.resourceQuery));
}
