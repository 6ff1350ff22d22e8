/** Names our taps, child compilers and cache keys. */
export const NAME = 'worker-webpack-plugin';

/** Marks, in an asset's info, the files that a worker's compiler made. */
export const WORKER_ASSET = 'worker';

export const JAVASCRIPT_TYPES = ['javascript/auto', 'javascript/dynamic', 'javascript/esm'] as const;
