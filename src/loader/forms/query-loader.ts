// `./x?worker` and `./x?sharedworker`, with `&url` and `&inline`.
import type { AnyLoaderContext } from '../../webpack/types';
import { loadWorker } from '../load-worker';
import { toRequest } from '../../options/loader-options';

const OWN_WORDS = ['worker', 'sharedworker', 'url', 'inline'];

export function pitch(this: AnyLoaderContext): Promise<string> {
  const words = this.resourceQuery.slice(1).split('&');
  const others = words.filter((word) => !OWN_WORDS.includes(word)).join('&');
  const query = others && `?${others}`;
  const as = words.includes('sharedworker') ? 'shared-worker' : 'worker';

  return loadWorker(this, {
    ...toRequest({ as, esModule: true, inline: words.includes('inline') || undefined }, query),
    ...(words.includes('url') && { exports: 'url', scope: 'any' }),
    resourceQuery: query,
  });
}
