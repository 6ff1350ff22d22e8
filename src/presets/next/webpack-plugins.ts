// What Next.js needs on webpack, for its browser's bundle and for its servers'.
import { join } from 'node:path';
import type { Compiler } from 'webpack';
import { NAME } from '../../core/support/constants';
import type { LoaderItem } from '../../hosts/common/webpack-like/internals/types';
import { isWorkerCompiler } from '../../hosts/common/webpack-like/lineage';
import {
  getSettings,
  type Plugin,
  type WorkerPluginOptions,
} from '../../hosts/common/webpack-like/settings';
import { installHooks } from '../../hosts/webpack/launchers/hooks';
import {
  registerImportForms,
  replaceImportHandlers,
} from '../../hosts/webpack/launchers/import-forms';
import { WorkerPlugin } from '../../plugin';
import { isNextAtLeast } from './release';
import { createServerStub } from './server-loader';

export const browserPlugins = (options: WorkerPluginOptions, basePath: string): Plugin[] => [
  new WorkerPlugin(options),
  placeServiceWorkers(basePath),
  unfoldTypeofWindow,
];

/** The other options are about the files that browsers get. */
export const serverPlugins = (
  { worker, classic, exclude }: WorkerPluginOptions,
  hasThreads: boolean,
): Plugin[] => [
  stubImportForms,
  ...(hasThreads
    ? [new WorkerPlugin({ worker, classic, exclude }), leaveRenderingAlone, bundleOwnFiles]
    : [withoutCalls]),
];

/** The server renders the modules that import workers, and never starts one. */
function stubImportForms(compiler: Compiler): void {
  const stub = require.resolve('./server-loader');
  replaceImportHandlers(compiler, {
    create: createServerStub,
    loaders: { alias: stub, query: stub },
  });
}

function withoutCalls(compiler: Compiler): void {
  installHooks(compiler);
  compiler.hooks.afterEnvironment.tap(NAME, () => registerImportForms(compiler));
}

/** In these layers the server renders components whose workers are the browser's. */
function leaveRenderingAlone(compiler: Compiler): void {
  getSettings(compiler).unbundledLayers = ['ssr', 'pages-dir-node'];
}

const OWN_FILES = join(__dirname, '../../rpc-esm');

/** In the Pages Router every file of a package is an external, even by a path that no server has. */
function bundleOwnFiles({ options }: Compiler): void {
  options.externals = [options.externals ?? []].flat().map((item) => {
    if (typeof item !== 'function') return item;
    return (data: { context?: string }, ...rest: unknown[]) =>
      data.context?.startsWith(OWN_FILES)
        ? Promise.resolve()
        : Reflect.apply(item, undefined, [data, ...rest]);
  });
}

/**
 * Next.js serves nothing of its output but `static/`, and serves that on the site even when
 * `assetPrefix` names a CDN. From 16.3 it has a folder there with the headers of service workers.
 */
const placeServiceWorkers = (basePath: string) => (compiler: Compiler) => {
  const folder = isNextAtLeast('16.3.0', compiler.context) ? 'static/service-worker/' : 'static/';
  getSettings(compiler).serviceWorkers = { folder, sitePath: `${basePath}/_next/` };
};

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
