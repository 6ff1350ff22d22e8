// What a config says about which calls are bundled.
import type { NamedConstructor, Rules } from '../analysis/findings';
import { WEBWORKIFY_REQUEST } from '../analysis/may-start-workers';
import { matches, type Options } from '../options/plugin-options';
import type { BuildTarget } from './build-target';

/** A URL is relative even without `./`, and has never had to name its extension. */
export const LIKE_A_URL = { preferRelative: true, fullySpecified: false };

/** The rules for a module of the project. A host that knows its defines adds those. */
export function rulesOf(target: BuildTarget, ownSyntax?: OwnSyntax): Rules {
  const { worker, sharedWorker, serviceWorker, worklet, classic, newUrl } = target.options;
  // A server's bundle often holds the browser's code too, and never runs these.
  const onServer = target.platform === 'node' && {
    sharedWorker: false,
    serviceWorker: false,
    worklet: false,
  };
  return {
    kinds: { worker, sharedWorker, serviceWorker, worklet, classic, ...onServer },
    takesNewUrl: Boolean(newUrl) || target.enclosing.length > 0,
    webworkifyRequests: [WEBWORKIFY_REQUEST, ...target.webworkifyAliases],
    isDependency: false,
    isLenient: ownSyntax === false,
    constructors: namedConstructors(ownSyntax),
    defines: () => undefined,
    definesModule: false,
  };
}

/** The parser option `worker`, which is about the calls that webpack bundles itself. */
export type OwnSyntax = boolean | string[] | undefined;

/** Reads `Name` and `Name from request`. The rest of that option's list is of functions. */
function namedConstructors(ownSyntax: OwnSyntax): NamedConstructor[] {
  return (Array.isArray(ownSyntax) ? ownSyntax : []).flatMap((item) => {
    const [, path, request] = /^([\w$][\w$.]*)(?: from (.+))?$/.exec(item) ?? [];
    return path === undefined ? [] : [{ path, request }];
  });
}

export const isExcluded = (path: string, { exclude }: Options): boolean =>
  exclude !== undefined && matches(exclude, path);
