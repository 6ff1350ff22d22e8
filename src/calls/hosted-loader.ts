// The loader behind `spawn`, `pool` and webworkify, whose workers start in code of ours that then runs the user's module.
import type { LoaderContext } from 'webpack';
import { entryLoader, type Host } from '../loader/entry-loader';
import { loadWorker } from '../loader/load-worker';
import { loaderWithOptions, remainingChain } from '../loader/loader-chain';
import type { WorkerRequest } from '../options/worker-request';
import { Kind, TAG } from '../rpc/wire/protocol';

type HostedOptions = Pick<WorkerRequest, 'name' | 'constructorName' | 'part'> & { host: Host };

export const hostedLoader = (options: HostedOptions): string => loaderWithOptions(__filename, options);

/** A SharedWorker fires no `error` when its shim cannot load the script, so the shim says so to whoever connects. */
const REPORT_FAILED_START =
  'onerror=function(message){onconnect=function(event){' +
  `event.ports[0].postMessage([${JSON.stringify(TAG)},${Kind.Close},0,0,message]);close()}};`;

export function pitch(this: LoaderContext<HostedOptions>): Promise<string> {
  const { host, ...request } = this.getOptions();
  const hostedEntry = `!!${entryLoader(host)}!${remainingChain(this)}`;
  if (host === 'webworkify')
    return loadWorker(this, { part: host, exports: 'code', scope: 'worker', inline: true, hostedEntry });
  const setUp = request.constructorName === 'SharedWorker' ? REPORT_FAILED_START : undefined;
  return loadWorker(this, { ...request, exports: 'constructor', scope: 'worker', hostedEntry, setUp });
}
