// The request of a worker's first module. Mostly that is the plain file, so that an import of it
// from inside the worker gives the same module. Where it must be another, a loader marks it.
import type { Compiler } from 'webpack';
import type { WorkerRequest } from '../../core/options/worker-request';
import { factoryKey } from '../../core/plan/file-names';
import { NAME } from '../../core/support/constants';
import { memoize } from '../../core/support/memoize';
import { withoutQuery } from '../../core/support/urls';
import { isStartingLoader } from '../common/webpack-like/form-loaders';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import { isOwnFile } from '../common/webpack-like/own-files';
import { CALLS_LOADER, prefixOf, requestOf, toPortable, type Loader } from './requests';

/** `file` and the result are portable requests. */
export function entryOf(
  loader: Loader,
  { bootstrap, factory }: WorkerRequest,
  file: string,
  name: string,
): string {
  const { root } = moduleAndCompilationOf(loader)!.compilation.compiler;
  const prefix = prefixOf(file);
  // `!!` turns off the rule that rewrites calls, along with the user's.
  const needsMark = factory !== undefined || prefix === '!!' || mayHaveStartingRule(root);
  const query = factory ? `entry=${factoryKey(factory.fingerprint)}` : 'entry';
  const marked = `${prefix}${toPortable(loader, CALLS_LOADER)}?${query}!${file.slice(prefix.length)}`;
  const main = needsMark ? marked : file;
  return bootstrap
    ? toPortable(loader, requestOf({ kind: 'bootstrap', bootstrap, main }, name))
    : main;
}

/** Gives the mark of the loader's module, if it has one. */
export function entryMarkOf({ loaders }: Loader): { factory?: string } | undefined {
  const mark = loaders.find(
    ({ path, query }) => query.startsWith('?entry') && isOwnFile(path, CALLS_LOADER),
  );
  return mark && { factory: mark.query.split('=')[1] };
}

/** Whether a rule may put one of our loaders on a worker's file, which would start it again. */
const mayHaveStartingRule = memoize(({ options }: Compiler): boolean => {
  const aliases = Object.keys(options.resolveLoader.alias || {}).map((name) =>
    name.replace(/\$$/, ''),
  );
  const mayBeOurs = (loader: string) =>
    loader.includes(NAME) || isStartingLoader(loader) || aliases.includes(loader);

  function mayStart(item: unknown): boolean {
    if (typeof item === 'string') return mayBeOurs(withoutQuery(item));
    if (typeof item === 'function') return true;
    if (Array.isArray(item)) return item.some(mayStart);
    const { loader, use, oneOf, rules } = Object(item) as Record<string, unknown>;
    return [loader, use, oneOf, rules].some((part) => part !== undefined && mayStart(part));
  }
  return mayStart(options.module.rules);
});
