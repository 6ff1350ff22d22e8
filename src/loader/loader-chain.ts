// Writes and reads requests of the form `loader?options!loader!file`.
import { dirname, sep } from 'node:path';
import type { AnyLoaderContext } from '../webpack/types';

const PACKAGE_FILES = dirname(__dirname) + sep;
const STARTS_A_WORKER = /[\\/]((alias|query|call|worker)-)?loader\.js$/;

/** The encoding leaves nothing in the values that webpack would interpret. */
export function loaderWithOptions(loader: string, options: Record<string, string | boolean | undefined>): string {
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== '');
  return `${loader}?${new URLSearchParams(given.map(([name, value]): [string, string] => [name, String(value)]))}`;
}

/** webpack would take a bare `#` for the start of a fragment. */
export const escapeHash = (path: string): string => path.replaceAll('#', '\0#');

/** The worker's own module: the file, with the loaders that follow the running one. */
export function remainingChain(loader: AnyLoaderContext, query = loader.resourceQuery): string {
  const following = loader.loaders.slice(loader.loaderIndex + 1);
  // A rule may put one of our loaders on a file that a call or an import already starts as a worker.
  const ours = following.findLastIndex(({ path }) => path.startsWith(PACKAGE_FILES) && STARTS_A_WORKER.test(path));
  const loaders = following.slice(ours + 1).map(({ request }) => request);
  return [...loaders, escapeHash(loader.resourcePath + query)].join('!');
}

/** A built module's request, less some of its loaders. */
export function chainWithout(request: string, isDropped: (loaderPath: string) => boolean): string {
  const loaders = request.split(/(?<!\0)!/);
  const resource = loaders.pop();
  return [...loaders.filter((loader) => !isDropped(loader.split('?')[0]!)), resource].join('!');
}

export const isRefreshLoader = (path: string): boolean => /react-refresh-(webpack-plugin|utils)/.test(path);
