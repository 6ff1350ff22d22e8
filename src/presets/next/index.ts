// The config override for Next.js, on either of its bundlers.
import type { Configuration } from 'webpack';
import { validateOptions } from '../../core/options/plugin-options';
import { NAME } from '../../core/support/constants';
import type { WorkerPluginOptions } from '../../hosts/common/webpack-like/settings';
import { addRules, refuseOptions, type Rules } from '../../hosts/turbopack';
import { isNextAtLeast } from './release';
import type * as onWebpack from './webpack-plugins';

interface WebpackContext {
  isServer: boolean;
  nextRuntime?: 'nodejs' | 'edge';
}

interface NextConfig {
  basePath?: string;
  assetPrefix?: string;
  experimental?: object;
  turbopack?: { rules?: Rules };
  webpack?: ((config: Configuration, context: WebpackContext) => Configuration) | null;
}

/**
 * Takes a Next.js config, a promise of one, or a function that gives one, and returns the same
 * kind.
 */
export function withWorkers<Config extends object>(
  nextConfig: Config = {} as Config,
  options: WorkerPluginOptions = {},
): Config {
  validateOptions(options);
  if (typeof nextConfig === 'function') {
    const create = nextConfig as (...args: unknown[]) => object;
    return (async (...args: unknown[]) => withWorkers(await create(...args), options)) as Config;
  }
  if (nextConfig instanceof Promise)
    return nextConfig.then((config) => withWorkers(config, options)) as Config;

  const config = nextConfig as NextConfig;
  const forTurbopack = usesTurbopack() && turbopackConfig(config, options);
  return { ...nextConfig, webpack: webpackFunction(config, options), ...forTurbopack };
}

const usesTurbopack = () => Boolean(process.env.TURBOPACK) && !process.env.NEXT_RSPACK;

function turbopackConfig(config: NextConfig, options: WorkerPluginOptions): object {
  const { turbopack, experimental, assetPrefix = '', basePath = '' } = config;
  const refusal = refuseOptions(options) ?? refuseOldRelease();
  // Next.js asks for redirects before it builds anything, and never when it only serves a build.
  if (refusal) return { redirects: () => Promise.reject(refusal) };
  return {
    turbopack: { ...turbopack, rules: addRules(turbopack?.rules, options) },
    // A browser starts no worker from a CDN, and Turbopack's would load nothing from one.
    ...(/^(https?:)?\/\//.test(assetPrefix) && {
      experimental: { turbopackWorkerAssetPrefix: basePath, ...experimental },
    }),
  };
}

function refuseOldRelease(): Error | undefined {
  if (isNextAtLeast('16.3.0')) return undefined;
  return new Error(
    `${NAME} needs Next.js 16.3 or later on Turbopack. Update it, or pass --webpack to \`next dev\` ` +
      'and `next build`. On Next.js 15, remove --turbopack.',
  );
}

const webpackFunction =
  ({ webpack: own, basePath = '' }: NextConfig, options: WorkerPluginOptions) =>
  (given: Configuration, context: WebpackContext) => {
    // The user's function goes first, so that `plugins` can name what it adds.
    const config = own ? own(given, context) : given;
    const { browserPlugins, serverPlugins } = require('./webpack-plugins') as typeof onWebpack;
    const plugins = context.isServer
      ? serverPlugins(options, context.nextRuntime === 'nodejs')
      : browserPlugins(options, basePath);
    config?.plugins?.push(...plugins);
    return config;
  };
