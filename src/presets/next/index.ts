// The config override for Next.js with webpack.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Compiler, Configuration } from 'webpack';
import { validateOptions } from '../../core/options/plugin-options';
import { NAME } from '../../core/support/constants';
import type { LoaderItem } from '../../hosts/common/webpack-like/internals/types';
import { isWorkerCompiler } from '../../hosts/common/webpack-like/lineage';
import { getSettings, type WorkerPluginOptions } from '../../hosts/common/webpack-like/settings';
import { installHooks } from '../../hosts/webpack/launchers/hooks';
import { registerImportForms } from '../../hosts/webpack/launchers/import-forms';
import { WorkerPlugin } from '../../plugin';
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
  return { ...nextConfig, webpack, ...(usesTurbopack() && { redirects: refuseTurbopack }) };
}

const usesTurbopack = () => Boolean(process.env.TURBOPACK) && !process.env.NEXT_RSPACK;

/** Next.js asks for redirects before it builds anything, and never when it only serves a build. */
function refuseTurbopack(): never {
  throw new Error(
    `${NAME} does not work on Turbopack, where no worker would be bundled. Pass --webpack to ` +
      '`next dev` and `next build`. On Next.js 15, remove --turbopack.',
  );
}

/** The server renders the modules that import workers, and never starts one. */
function stubImportForms(compiler: Compiler): void {
  installHooks(compiler);
  const stub = require.resolve('./server-loader');
  const handlers = { create: createServerStub, loaders: { alias: stub, query: stub } };
  compiler.hooks.afterEnvironment.tap(NAME, () => registerImportForms(compiler, handlers));
}

/**
 * Next.js serves nothing of its output but `static/`, and serves that on the site even when
 * `assetPrefix` names a CDN. From 16.3 it has a folder there with the headers of service workers.
 */
const placeServiceWorkers = (basePath: string) => (compiler: Compiler) => {
  const folder = hasServiceWorkerFolder(compiler.context) ? 'static/service-worker/' : 'static/';
  getSettings(compiler).serviceWorkers = { folder, sitePath: `${basePath}/_next/` };
};

function hasServiceWorkerFolder(projectFolder: string): boolean {
  const requireInProject = createRequire(join(projectFolder, 'package.json'));
  const { version } = requireInProject('next/package.json') as { version: string };
  const [major = 0, minor = 0] = version.split('.').map(Number);
  return major > 16 || (major === 16 && minor >= 3);
}

/** Next.js uses Babel in a project that has a config for it, and else SWC. */
const TRANSPILER = /next-swc-loader|[\\/]next[\\/]dist[\\/]build[\\/]babel[\\/]loader/;
const TYPEOF_LOADER = require.resolve('./typeof-loader');

function unfoldTypeofWindow(compiler: Compiler): void {
  compiler.hooks.compilation.tap(NAME, (compilation) => {
    if (!isWorkerCompiler(compilation.compiler)) return;
    const { beforeLoaders } = compiler.webpack.NormalModule.getCompilationHooks(compilation);
    beforeLoaders.tap(NAME, surroundTranspilers);
  });
}

function surroundTranspilers(loaders: LoaderItem[]): void {
  const isTranspiler = ({ loader }: LoaderItem) => TRANSPILER.test(loader);
  if (!loaders.some(isTranspiler) || loaders.some(({ loader }) => loader === TYPEOF_LOADER)) return;
  // Loaders run from the last to the first.
  const hide = { loader: TYPEOF_LOADER, options: 'step=hide' };
  const restore = { loader: TYPEOF_LOADER, options: 'step=restore' };
  loaders.splice(loaders.findLastIndex(isTranspiler) + 1, 0, hide);
  loaders.splice(loaders.findIndex(isTranspiler), 0, restore);
}
