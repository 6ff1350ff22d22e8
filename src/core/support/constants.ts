/** Names our taps, cache keys and private requests. */
export const NAME = 'worker-webpack-plugin';

export const VERSION = (require('../../../package.json') as { version: string }).version;

export const JAVASCRIPT_TYPES = [
  'javascript/auto',
  'javascript/dynamic',
  'javascript/esm',
] as const;

/** The loader that cuts a module down to one of its factories. */
export const EXTRACT_LOADER = require.resolve('../../hosts/webpack/launchers/extract-loader');

/** The loaders that make a worker of the file that they are given. */
export const STARTING_LOADERS = [
  '../../loader',
  '../../hosts/common/webpack-like/alias-loader',
  '../../hosts/common/webpack-like/query-loader',
  '../../presets/worker-loader',
].map((file) => require.resolve(file));
