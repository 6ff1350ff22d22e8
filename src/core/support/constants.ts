/** Names our taps, cache keys and private requests. */
export const NAME = 'worker-webpack-plugin';

export const VERSION = (require('../../../package.json') as { version: string }).version;

export const JAVASCRIPT_TYPES = [
  'javascript/auto',
  'javascript/dynamic',
  'javascript/esm',
] as const;
