import type { Compilation } from 'webpack';
import type { Scope } from '../options/worker-request';
import type { FactoryResult, FilenameTemplate } from '../webpack/types';

/** Everything that decides the bytes and the names of one worker's files. */
export interface WorkerPlan {
  /** Makes the worker's first module in the compilation that is to build it. */
  createEntry(compilation: Compilation): Promise<FactoryResult>;
  /** Differs for any two workers whose first modules do. */
  entryIdentifier: string;
  /** The same for every way of bundling one source, so that a worker can recognise itself. */
  source: string;
  /** The source as messages name it. */
  label: string;
  /** What `[name]` stands for; safe in a file name. */
  name: string;
  /** The name and a short hash: differs for any two workers, and is the same on every machine. */
  uniqueName: string;
  scope: Scope;
  /** Whether it is started with `type: 'module'`, where `importScripts` does not work. */
  startsAsModule: boolean;
  inline: boolean;
  /** Whether its file exports what its source does, for a pool such as Piscina to call. */
  keepsExports: boolean;
  filename?: FilenameTemplate;
  chunkFilename?: FilenameTemplate;
}

export const isOneScript = (plan: WorkerPlan): boolean => plan.inline || plan.scope !== 'worker';

/** A service worker has one URL, so it is built once, even if modules of several layers name it. */
export const isSameWorker = (a: WorkerPlan, b: WorkerPlan): boolean =>
  a.scope === 'service-worker'
    ? (['scope', 'source', 'name', 'filename'] as const).every((key) => a[key] === b[key])
    : isSamePlan(a, b);

/**
 * Whether two plans give the same files. What a function closes over cannot be compared, so it must
 * be the very same.
 */
export const isSamePlan = (a: WorkerPlan, b: WorkerPlan): boolean =>
  (['entryIdentifier', 'uniqueName', 'inline', 'filename', 'chunkFilename'] as const).every(
    (key) => a[key] === b[key],
  );
