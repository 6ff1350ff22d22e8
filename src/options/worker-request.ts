import type { Compiler } from 'webpack';
import type { Scope } from '../child/plan';
import type { WorkerType } from './plugin-options';
import { pageOutput, targetsNode } from './platform';
import { getSettings } from './settings';
import type { FilenameTemplate } from '../webpack/types';

/** What every call, import form and stand-in boils down to. Members left out follow the plugin's options. */
export interface WorkerRequest {
  /**
   * What the generated module exports: the URL, a function that finds it when called (so that it sees a public path
   * set at run time), a constructor, or an inline worker's code.
   */
  exports: 'url' | 'locator' | 'constructor' | 'code';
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
  /** The query of the worker's module, if that is not the whole of the imported one. */
  resourceQuery?: string;
  /** The request of an entry of ours that runs the worker's module. */
  hostedEntry?: string;
  /** Code for a shim to run before it loads the worker. */
  setUp?: string;
  /** Tells apart several workers that are made from one file. */
  part?: string;
}

/** The `type` to start a worker with, given the one that its call has. */
export function startType(compiler: Compiler, scope: Scope, written?: WorkerType): WorkerType | undefined {
  const { workerType, preserveTypeModule } = getSettings(compiler).options;
  // `worker_threads` ignores it, and the web-worker package gives `require` to no other type.
  if (targetsNode(compiler)) return 'module';
  if (workerType) return workerType;
  if (preserveTypeModule && written === 'module') return 'module';
  // A service worker is one plain script, and not every browser can register a module.
  return pageOutput(compiler).module && scope !== 'service-worker' ? 'module' : undefined;
}
