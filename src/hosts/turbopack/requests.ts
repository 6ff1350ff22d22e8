// Turbopack has no way to make a module but by a request, so the query of each holds all that it is
// made from.
import { dirname } from 'node:path';
import type { LoaderContext } from 'webpack';
import type { Platform, WorkerRequest } from '../../core/options/worker-request';
import { relativePath } from '../../core/plan/file-names';
import { NAME } from '../../core/support/constants';

export interface LoaderOptions {
  /** The edge runtime has no threads. */
  platform: Exclude<Platform, 'universal'> | 'edge';
  /** The plugin's options, from `encodeOptions`. */
  options: string;
  /** Turbopack's cache goes by a loader's options, and not by the files that it requires. */
  version: string;
}

export type Loader = LoaderContext<LoaderOptions>;

export const PLACEHOLDER = require.resolve('./placeholder');

/** The code that a worker runs. */
export interface Main {
  /** Its path from the project's folder, so that no request has a path of this machine. */
  file: string;
  /** For a factory: its key, after those of the factories that it lies within. */
  keys?: string[];
  /** For a factory that only imports a file: that file. Its worker is the same for every caller. */
  imported?: string;
  /** The workers that lead to this one, each of which starts the next. See `idOf`. */
  starters?: string[];
}

export const idOf = ({ file, keys = [], imported }: Main): string =>
  imported ? `import(${imported})` : [file, ...keys].join(' ');

export type Order =
  /** These three are made of the placeholder. */
  | { kind: 'launcher'; main: Main; request: WorkerRequest }
  | { kind: 'entry'; main: Main }
  | { kind: 'stub'; request: WorkerRequest }
  /**
   * These two are made of the user's file: one of its factories, or all of it for a worker. `within`
   * is that worker, after its starters. Turbopack never finishes a worker that it finds within itself.
   */
  | { kind: 'factory'; keys: string[]; within: string[] }
  | { kind: 'worker'; within: string[] };

export const ORDER_QUERY = new RegExp(`^\\?${NAME}=`);

/** Gives the request by which the loader's module imports a file. Turbopack takes no absolute one. */
export function requestOf(loader: Loader, path: string, order?: Order): string {
  const request = relativePath(dirname(loader.resourcePath), path);
  if (!order) return request;
  const { kind, ...more } = order;
  const encoded = Buffer.from(JSON.stringify(more)).toString('base64url');
  return `${request}?${NAME}=${kind}.${encoded}`;
}

export function orderIn(query: string): Order | undefined {
  if (!ORDER_QUERY.test(query)) return undefined;
  const [kind, encoded] = query.replace(ORDER_QUERY, '').split('.');
  return { kind, ...JSON.parse(Buffer.from(encoded!, 'base64url').toString()) } as Order;
}
