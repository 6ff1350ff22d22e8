import type { FilenameTemplate, WorkerType } from './plugin-options';

/**
 * Where the output runs. On `node` a worker is a `worker_threads` Worker; `universal` output finds
 * out when it runs.
 */
export type Platform = 'web' | 'node' | 'universal';

/**
 * Where a script will run: in a worker, in a service worker, or anywhere, as in an iframe or a
 * worklet.
 */
export type Scope = 'any' | 'worker' | 'service-worker';

/** Code of ours that a worker starts in, and that then runs the user's module. */
export type Bootstrap = 'rpc' | 'webworkify';

/** Asks the browser to download a worker's file before it is started. */
export interface ResourceHint {
  rel: 'preload' | 'prefetch';
  fetchPriority?: string;
}

/** Two factories are the same if these are, once their requests have been resolved. */
export interface Fingerprint {
  /** A digest of the factory and of all that goes with it, without its requests. */
  shape: string;
  requests: string[];
  /** Whether the same code would mean something else in another file. */
  dependsOnFile: boolean;
}

export interface FactoryPart {
  /** Its place among the calls of `spawn` and `pool` in the file, counted from 0. */
  place: number;
  fingerprint: Fingerprint;
  /** The name of the one module that it imports. */
  moduleName?: string;
  /** What it imports, if it does nothing else and nothing goes with it. */
  soleRequest?: string;
  /** How many factories with the same fingerprint stand before it in the file. */
  twinsBefore: number;
  /** Whether the page compares its values with the worker's. */
  isCompared: boolean;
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
   * - `code`: what the adapter for webworkify gets in the place of a module
   */
  exports: 'url' | 'locator' | 'url-object' | 'constructor' | 'factory' | 'code';
  scope: Scope;
  /** The name of the class that starts it. Default: `Worker`. */
  constructorName?: string;
  /** Options that the constructor always passes. */
  constructorOptions?: object;
  /** For a `locator`: in a browser it gives a `URL` object, which no class takes for a path. */
  wantsUrlObject?: boolean;
  /** For a `locator`: on Node it gives a path. */
  wantsPath?: boolean;
  type?: WorkerType;
  esModule?: boolean;
  name?: string;
  /** Whether the name is a chunk's, in which a slash stands for a folder. */
  isChunkName?: boolean;
  /** The query and fragment of its URL. */
  query?: string;
  filename?: FilenameTemplate;
  chunkFilename?: FilenameTemplate;
  publicPath?: string | ((pathData: { hash: string }) => string);
  /** `fallback` also emits the file, for pages that may not start a Blob. */
  inline?: boolean | 'fallback';
  hint?: ResourceHint;
  bootstrap?: Bootstrap;
  /** The worker is this factory of the file, and not the whole file. */
  factory?: FactoryPart;
}
