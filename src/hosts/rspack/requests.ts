// Rspack has no way to make a module but by a request. So the request of a generated module holds
// all that it is made from, and a cache can keep it with nothing of ours beside it.
import { parse } from 'node:path';
import type { LoaderContext } from 'webpack';
import type { HelperName } from '../../core/codegen/helpers';
import type { Bootstrap, WorkerRequest } from '../../core/options/worker-request';
import { safeName } from '../../core/plan/file-names';
import { queryOf, splitRequest, withoutQuery } from '../../core/support/urls';
import { isStartingLoader } from '../common/webpack-like/form-loaders';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import { asRequest, isOwnFile } from '../common/webpack-like/own-files';

const PLACEHOLDER = asRequest(require.resolve('./placeholder'));
export const CALLS_LOADER = asRequest(require.resolve('./calls-loader'));
const GENERATING_LOADER = asRequest(require.resolve('./generating-loader'));

/** Rspack knows no way to escape a `#` in a match resource, which need not be a real file. */
const MATCH_RESOURCE = PLACEHOLDER.replaceAll('\0#', '_');

/** Matches the placeholder's path, however Rspack spells it. */
export const IS_PLACEHOLDER = /[\\/]hosts[\\/]rspack[\\/]placeholder\.js$/;

export type Loader = LoaderContext<unknown>;

/** Without `share`, a worker's modules are in this layer, and so are apart from the page's. */
export const WORKER_LAYER = 'web-worker';

/** The layer of the loader's module, unless that is ours. */
export function usersLayerOf(loader: Loader): string | null {
  const { layer } = moduleAndCompilationOf(loader)!.module;
  return layer && layer !== WORKER_LAYER ? layer : null;
}

/** Every request in these is portable: it starts from the config's `context`. */
export interface LauncherOrder {
  kind: 'launcher';
  request: WorkerRequest;
  file: string;
  factoryIdentity?: string;
}

export type Order =
  | LauncherOrder
  | { kind: 'chunk'; name: string; entry: string }
  | { kind: 'bootstrap'; bootstrap: Bootstrap; main: string }
  | { kind: 'helper'; name: HelperName };

/**
 * The request of a generated module. `!!` keeps the config's loaders off it. The match resource
 * before that makes it start with a path, since patterns for externals take any other request for a
 * package. The label only helps a reader of the stats.
 */
export function requestOf(order: Order, label: string, loader = GENERATING_LOADER): string {
  const encoded = Buffer.from(JSON.stringify(order)).toString('base64url');
  const query = `?${order.kind}=${safeName(parse(label).name)}&${encoded}`;
  return `${MATCH_RESOURCE}?${order.kind}!=!!!${loader}!${PLACEHOLDER}${query}`;
}

const ORDER = /(?:^|placeholder\.js)\?(?:launcher|chunk|bootstrap|helper)=[^&?]*&([\w-]+)/;

/** Reads the order back from the request, the identifier or the query of a generated module. */
export function orderIn(request: string): Order | undefined {
  const encoded = ORDER.exec(request)?.[1];
  return encoded ? (JSON.parse(Buffer.from(encoded, 'base64url').toString()) as Order) : undefined;
}

/** Changes each path in a request. Rspack's own functions would take a query for a part of it. */
const mapPaths = (request: string, change: (path: string) => string): string =>
  splitRequest(request)
    .map((part) => change(withoutQuery(part)) + queryOf(part))
    .join('!');

/** Rspack escapes a `#` in the paths that it gives with another character than it takes. */
const relativeTo = (folder: string, loader: Loader, request: string): string =>
  mapPaths(request.replaceAll('\u200b#', '\0#'), (path) =>
    loader.utils.contextify(asRequest(folder), path),
  );

export const toPortable = (loader: Loader, request: string): string =>
  relativeTo(loader.rootContext, loader, request);

export const toAbsolute = (loader: Loader, request: string): string =>
  mapPaths(request, (path) => loader.utils.absolutify(asRequest(loader.rootContext), path));

/** Gives a request as the loader's own module must write it, with no path of this machine. */
export const toLocal = (loader: Loader, request: string): string =>
  relativeTo(loader.context ?? loader.rootContext, loader, toAbsolute(loader, request));

/** A leading `!`, `-!` or `!!` turns some of the config's rules off. */
export const prefixOf = (request: string) => /^-?!!?/.exec(request)?.[0] ?? '';

/** The portable request of the loader's own module, with the loaders that it had after ours. */
export function ownRequest(loader: Loader, resource = loader.resource): string {
  const { userRequest, rawRequest } = moduleAndCompilationOf(loader)!.module;
  const inline = splitRequest(userRequest).slice(0, -1);
  const kept = inline
    .slice(inline.findLastIndex(isStartingLoader) + 1)
    .filter((part) => !isOwnFile(part, CALLS_LOADER));
  return prefixOf(rawRequest) + toPortable(loader, [...kept, resource].join('!'));
}
