// What Turbopack has no way to do.
import type { Options } from '../../core/options/plugin-options';
import type { WorkerRequest } from '../../core/options/worker-request';
import { NAME } from '../../core/support/constants';

export const doesNotWork = (what: string, otherWay = ''): string =>
  `${what} does not work on Turbopack. ${otherWay}${otherWay ? 'Or pass' : 'Pass'} --webpack to ` +
  '`next dev` and `next build`.';

const OPTIONS = [
  'inline',
  'filename',
  'chunkFilename',
  'publicPath',
  'globalObject',
  'preserveTypeModule',
  'plugins',
  'externals',
  'lazy',
  'injectors',
] as const;

/** Gives the error for the first such option. */
export function refuseOptions(options: Options): Error | undefined {
  const isSet = (name: (typeof OPTIONS)[number]) => {
    const value = options[name];
    // An empty list of externals does mean something.
    return Array.isArray(value) && name !== 'externals' ? value.length > 0 : Boolean(value);
  };
  const name = options.workerType === 'module' ? 'workerType' : OPTIONS.find(isSet);
  return name && new Error(`${NAME}: ${doesNotWork(`the option \`${name}\``)}`);
}

/** Gives the reason why a browser's worker cannot be built, if there is one. */
export function refuseWorker(worker: WorkerRequest): string | undefined {
  if (worker.bootstrap === 'webworkify') return doesNotWork('webworkify');
  if (worker.inline) return doesNotWork('An inline worker', 'Remove `inline`. ');
  if (worker.scope === 'service-worker') return doesNotWork('A service worker');
  if (worker.scope === 'any') {
    const forWorker = 'For a worker, import `./file?worker` or `worker?scope=worker!./file`. ';
    return worker.exports === 'url'
      ? doesNotWork('A script for any scope', forWorker)
      : doesNotWork('A worklet');
  }
  if (worker.filename ?? worker.chunkFilename ?? worker.publicPath) {
    return doesNotWork('Naming the file of a worker');
  }
  return worker.type === 'module' ? doesNotWork('Starting a worker as a module') : undefined;
}
