// The plan of one worker, and how two plans are compared. plan-worker.ts makes them.
import type { FilenameTemplate } from '../options/plugin-options';
import type { Bootstrap, Scope } from '../options/worker-request';

/** Everything that decides the bytes and the names of one worker's files. */
export interface WorkerPlan {
  /** Differs for any two workers whose first modules do. */
  entryIdentifier: string;
  /** The same for factories that are the same, wherever they are written. */
  factoryIdentity?: string;
  /** The same for every way of bundling one source, so that a worker can recognise itself. */
  source: string;
  /** The source as messages name it. */
  label: string;
  /** What `[name]` stands for; safe in a file name. */
  name: string;
  /** The name and a short hash: differs for any two workers, and is the same on every machine. */
  uniqueName: string;
  /** The hash in `uniqueName`. Equal factories have one hash, whatever files they are named after. */
  nameHash: string;
  /** The same as `uniqueName`, but that of a factory goes by its place, and so outlasts an edit. */
  siteName: string;
  scope: Scope;
  bootstrap?: Bootstrap;
  /** Whether it is started with `type: 'module'`, where `importScripts` does not work. */
  startsAsModule: boolean;
  inline: boolean;
  /** Whether its file exports what its source does, for a pool such as Piscina to call. */
  keepsExports: boolean;
  filename?: FilenameTemplate;
  chunkFilename?: FilenameTemplate;
}

export const isOneScript = (plan: WorkerPlan): boolean => plan.inline || plan.scope !== 'worker';

const agree = (a: WorkerPlan, b: WorkerPlan, keys: (keyof WorkerPlan)[]) =>
  keys.every((key) => a[key] === b[key]);

/** Whether the files that were built for one plan will do for another. */
export function isSameWorker(a: WorkerPlan, b: WorkerPlan): boolean {
  // A service worker has one URL, so it is built once, even if modules of several layers name it.
  if (a.scope === 'service-worker') return agree(a, b, ['scope', 'source', 'name', 'filename']);
  if (!a.factoryIdentity) return isSamePlan(a, b);
  return agree(a, b, ['factoryIdentity', 'nameHash', 'inline', 'filename', 'chunkFilename']);
}

/** Whether `isSameWorker` can hold for this plan and a different one. */
export const mayHaveOtherPlans = (plan: WorkerPlan): boolean =>
  plan.scope === 'service-worker' || plan.factoryIdentity !== undefined;

/**
 * Whether two plans give the same files. What a function closes over cannot be compared, so it must
 * be the very same.
 */
export const isSamePlan = (a: WorkerPlan, b: WorkerPlan): boolean =>
  agree(a, b, ['entryIdentifier', 'uniqueName', 'inline', 'filename', 'chunkFilename']);

/** Whether two plans are of the same code, however each has it bundled. */
export const isSameSource = (plan: WorkerPlan, other?: WorkerPlan): boolean =>
  plan.source === other?.source ||
  (plan.factoryIdentity !== undefined && plan.factoryIdentity === other?.factoryIdentity);
