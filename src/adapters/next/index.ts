// The config override for Next.js with webpack.
import type { Compiler, Configuration } from 'webpack';
import { isWorkerCompiler } from '../../child/lineage';
import { NAME } from '../../support/constants';
import { registerImportForms } from '../../loader/forms/import-forms';
import { installHooks } from '../../loader/hooks';
import { validateOptions, type WorkerPluginOptions } from '../../options/plugin-options';
import { WorkerPlugin } from '../../plugin';
import { getSettings } from '../../options/settings';
import { createServerStub } from './server-loader';

interface NextConfig {
  basePath?: string;
  webpack?: ((config: Configuration, context: { isServer: boolean }) => Configuration) | null;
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

  const { webpack: own, basePath = '' } = nextConfig as NextConfig;
  const webpack: NextConfig['webpack'] = (given, context) => {
    // The user's function goes first, so that `plugins` can name what it adds.
    const config = own ? own(given, context) : given;
    const plugins = context.isServer
      ? [stubImportForms]
      : [new WorkerPlugin(options), placeServiceWorkers(basePath), unfoldTypeofWindow];
    config?.plugins?.push(...plugins);
    return config;
  };
  return { ...nextConfig, webpack };
}

/** The server renders the modules that import workers, and never starts one. */
function stubImportForms(compiler: Compiler): void {
  installHooks(compiler);
  const stub = require.resolve('./server-loader');
  const handlers = { create: createServerStub, loaders: { alias: stub, query: stub } };
  compiler.hooks.afterEnvironment.tap(NAME, () => registerImportForms(compiler, handlers));
}

/**
 * Next.js serves nothing else of its output, and serves this on the site even when `assetPrefix`
 * names a CDN.
 */
const placeServiceWorkers = (basePath: string) => (compiler: Compiler) => {
  getSettings(compiler).serviceWorkers = { folder: 'static/', sitePath: `${basePath}/_next/` };
};

function unfoldTypeofWindow(compiler: Compiler): void {
  compiler.hooks.compilation.tap(NAME, (compilation) => {
    if (!isWorkerCompiler(compilation.compiler)) return;
    compiler.webpack.NormalModule.getCompilationHooks(compilation).beforeLoaders.tap(
      NAME,
      (loaders) => {
        const loader = require.resolve('./typeof-loader');
        const index = loaders.findIndex((item) => item.loader.includes('next-swc-loader'));
        if (index < 0 || loaders.some((item) => item.loader === loader)) return;
        loaders.splice(index, 1, { loader, options: 'step=restore' }, loaders[index]!, {
          loader,
          options: 'step=hide',
        });
      },
    );
  });
}
