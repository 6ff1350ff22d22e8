// The loader behind a bundled call. Its options are not public, and they are all text.
import type { LoaderContext } from 'webpack';
import { loadWorker } from '../loader/load-worker';
import { loaderWithOptions } from '../loader/loader-chain';
import type { WorkerRequest } from '../options/worker-request';

export type CallOptions = Pick<WorkerRequest, 'scope' | 'constructorName' | 'type' | 'name' | 'query'>;

export const callLoader = (options: CallOptions): string => loaderWithOptions(__filename, options);

export function pitch(this: LoaderContext<CallOptions>): Promise<string> {
  return loadWorker(this, { ...this.getOptions(), exports: 'locator' });
}
