import type { Compiler } from 'webpack';
import type { FilenameTemplate } from '../webpack/types';
import { pageOutput, targetsNode } from './platform';
import type { WorkerType } from './plugin-options';
import { getSettings } from './settings';

/**
 * Where a script will run: in a worker, in a service worker, or anywhere, as in an iframe or a
 * worklet.
 */
export type Scope = 'any' | 'worker' | 'service-worker';

/** Code of ours that a worker starts in, and that then runs the user's module. */
export type Host = 'rpc' | 'webworkify';

/** Asks the browser to download a worker's file before it is started. */
export interface ResourceHint {
  rel: 'preload' | 'prefetch';
  fetchPriority?: string;
}

/** What every call and import form boils down to. Members left out follow the plugin's options. */
export interface WorkerRequest {
  /**
   * What the launcher exports:
   * - `url`: the worker's URL
   * - `locator`: a function that finds the URL when called, so that it sees a public path set at
   *   run time
   * - `url-object`: the same for a `URL` that the caller may change; its `start` makes that into
   *   the URL to start
   * - `constructor`: a constructor of the worker
   * - `factory`: what `spawn` and `pool` get in the place of a factory
   * - `code`: a function that gives an inline worker's code
   */
  exports: 'url' | 'locator' | 'url-object' | 'constructor' | 'factory' | 'code';
  scope: Scope;
  /** The name of the class that starts it. Default: `Worker`. */
  constructorName?: string;
  /** Options that the constructor always passes. */
  constructorOptions?: object;
  type?: WorkerType;
  esModule?: boolean;
  name?: string;
  /** The query and fragment of its URL. */
  query?: string;
  filename?: FilenameTemplate;
  chunkFilename?: FilenameTemplate;
  publicPath?: string | ((pathData: { hash: string }) => string);
  /** `fallback` also emits the file, for pages that may not start a Blob. */
  inline?: boolean | 'fallback';
  hint?: ResourceHint;
  host?: Host;
  /** The worker is this factory of the file, counted from 0, and not the whole file. */
  factory?: number;
}

/** The `type` to start a worker with, given the one that its call has. */
export function startType(
  compiler: Compiler,
  scope: Scope,
  written?: WorkerType,
): WorkerType | undefined {
  const { workerType, preserveTypeModule } = getSettings(compiler).options;
  // `worker_threads` ignores it, and the web-worker package gives `require` to no other type.
  if (targetsNode(compiler)) return 'module';
  if (workerType) return workerType;
  if (preserveTypeModule && written === 'module') return 'module';
  // A module has no `importScripts`, which is what a call that spells out `classic` is likely to
  // need.
  if (written === 'classic') return written;
  // A service worker is one plain script, and not every browser can register a module.
  return pageOutput(compiler).module && scope !== 'service-worker' ? 'module' : undefined;
}
