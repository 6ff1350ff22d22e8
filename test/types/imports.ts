import url from 'worker!./x';
import inlineUrl from 'worker?inline!./x';
import AsWorker from 'worker?as=worker!./x';
import AsShared from 'worker?as=shared-worker&inline!./x';
import Shared from './x?sharedworker';
import InlineShared from './x?sharedworker&inline';
import sharedUrl from './x?sharedworker&url';
import Dedicated from './x?worker';
import Inline from './x?worker&inline';
import queryUrl from './x?worker&url';

export const urls: string[] = [url, inlineUrl, queryUrl, sharedUrl];
export const workers: Worker[] = [new Dedicated({ name: 'a' }), new Inline(), new AsWorker()];
export const shared: SharedWorker[] = [
  new Shared('tabs'),
  new InlineShared({ name: 'tabs' }),
  new AsShared(),
];

// @ts-expect-error: a URL is not a constructor
new url();
// @ts-expect-error: a constructor is not a URL
urls.push(Dedicated);
// @ts-expect-error: the two kinds differ
workers.push(new Shared());
