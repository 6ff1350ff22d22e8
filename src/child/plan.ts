import type { FilenameTemplate } from '../webpack/types';

export type Scope = 'any' | 'worker' | 'service-worker';

/** Everything that decides the bytes and the names of one worker's files. */
export interface WorkerPlan {
  /** The request of its entry module. */
  entry: string;
  /** The same for every way of bundling one source, so that a worker can recognise itself. */
  source: string;
  /** The source as messages name it. */
  label: string;
  /** What `[name]` stands for; safe in a file name. */
  name: string;
  /** The name and a short hash: differs for any two workers, and is the same on every machine. */
  uniqueName: string;
  scope: Scope;
  /** That of the calling module, by which frameworks choose loaders and aliases. */
  layer?: string;
  /** Whether it is started with `type: 'module'`, where `importScripts` does not work. */
  startsAsModule: boolean;
  inline: boolean;
  filename?: FilenameTemplate;
  chunkFilename?: FilenameTemplate;
}

export const isOneScript = (plan: WorkerPlan): boolean => plan.inline || plan.scope !== 'worker';
