// What a config says about which calls are bundled, and how they are written.
import type { Compiler } from 'webpack';
import type { NamedConstructor, Rules } from '../analysis/findings';
import { WEBWORKIFY_REQUEST } from '../analysis/may-start-workers';
import { enclosingWorkers } from '../../hosts/common/webpack-like/lineage';
import type { CallSettings } from '../transform/edits';
import { matches } from '../options/condition';
import {
  isDevelopment,
  mayBeBundledAgain,
  platformOf,
  startType,
  targetsNode,
} from '../../hosts/common/webpack-like/read-config';
import { getSettings } from '../../hosts/common/webpack-like/settings';

/** A URL is relative even without `./`, and has never had to name its extension. */
export const LIKE_A_URL = { preferRelative: true, fullySpecified: false };

/** The rules that are the same for every module of a compiler. */
export function compilerRules(
  compiler: Compiler,
): Pick<Rules, 'kinds' | 'takesNewUrl' | 'webworkifyRequests'> {
  const { worker, sharedWorker, serviceWorker, worklet, classic, newUrl } =
    getSettings(compiler).options;
  // A server's bundle often holds the browser's code too, and never runs these.
  const onServer = targetsNode(compiler) && {
    sharedWorker: false,
    serviceWorker: false,
    worklet: false,
  };
  // An alias lets dependencies that import the old package use the adapter.
  const aliases = Object.entries(compiler.options.resolve.alias ?? {}).filter(
    ([, to]) => to === WEBWORKIFY_REQUEST,
  );
  return {
    kinds: { worker, sharedWorker, serviceWorker, worklet, classic, ...onServer },
    takesNewUrl: Boolean(newUrl) || enclosingWorkers(compiler).length > 0,
    webworkifyRequests: [WEBWORKIFY_REQUEST, ...aliases.map(([name]) => name.replace(/\$$/, ''))],
  };
}

export const callSettings = (compiler: Compiler): CallSettings => ({
  platform: platformOf(compiler),
  isLibrary: mayBeBundledAgain(compiler),
  hasFilenameOption: Boolean(getSettings(compiler).options.filename),
  comparesValues: isDevelopment(compiler),
  startType: (scope, written) => startType(compiler, scope, written),
});

/** The parser option `worker`, which is about the calls that webpack bundles itself. */
export type OwnSyntax = boolean | string[] | undefined;

/** Reads `Name` and `Name from request`. The rest of that option's list is of functions. */
export function namedConstructors(ownSyntax: OwnSyntax): NamedConstructor[] {
  return (Array.isArray(ownSyntax) ? ownSyntax : []).flatMap((item) => {
    const [, path, request] = /^([\w$][\w$.]*)(?: from (.+))?$/.exec(item) ?? [];
    return path === undefined ? [] : [{ path, request }];
  });
}

export function isExcluded(path: string, compiler: Compiler): boolean {
  const { exclude } = getSettings(compiler).options;
  return exclude !== undefined && matches(exclude, path);
}
