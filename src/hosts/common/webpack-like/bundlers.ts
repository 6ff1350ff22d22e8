// The one place that tells webpack from Rspack. Only the code for the one in use is loaded.
import type { Compiler } from 'webpack';
import type { WorkerInjectorOptions } from '../../../core/options/injector-options';
import type { WorkerRequest } from '../../../core/options/worker-request';
import { refusal } from '../../../core/plan/advice';
import { NAME, VERSION } from '../../../core/support/constants';
import { moduleAndCompilationOf } from './internals/loaders';
import type { AnyLoaderContext } from './internals/types';
import type { WorkerPluginOptions } from './settings';

/** What the plugin and the loaders need of a bundler. Rspack's objects pass for webpack's. */
export interface Bundler {
  /** Throws if this release of the bundler is too old. */
  checkVersion(compiler: Compiler): void;
  applyPlugin(compiler: Compiler, options: WorkerPluginOptions): void;
  applyInjector(compiler: Compiler, options: WorkerInjectorOptions): void;
  /**
   * Makes a worker of the file that a loader is pitching for, and gives the module's code.
   * `resource` is the worker's file and query, where they are not all of the loader's own.
   */
  loadWorker(
    loader: AnyLoaderContext,
    request: WorkerRequest,
    resource?: string,
  ): Promise<string | undefined>;
}

/**
 * Node loads a file once for each spelling of its path, and a bundler may spell a loader's otherwise
 * than the config does. So the first copy of this code that a compiler meets does all its work.
 */
const FIRST_COPY = Symbol.for(`${NAME}@${VERSION}`);

export function bundlerOf(compiler: Compiler): Bundler {
  const holder = (compiler.root ?? compiler) as { [FIRST_COPY]?: Bundler };
  return (holder[FIRST_COPY] ??= loadBundler(compiler));
}

function loadBundler(compiler: Compiler): Bundler {
  const isRspack = Reflect.get(Object(compiler.webpack) as object, 'rspackVersion') !== undefined;
  // eslint-disable-next-line import-x/no-restricted-paths -- This is where a host is chosen.
  const { bundler } = (isRspack ? require('../../rspack') : require('../../webpack')) as {
    bundler: Bundler;
  };
  bundler.checkVersion(compiler);
  return bundler;
}

export const loadWorker: Bundler['loadWorker'] = async (loader, request, resource) => {
  const compiler = moduleAndCompilationOf(loader)?.compilation.compiler;
  if (!compiler) {
    throw refusal(
      'The worker loader needs the compiler, which thread-loader and its like do not pass on. ' +
        'List the worker loader before thread-loader in `use`.',
    );
  }
  return bundlerOf(compiler).loadWorker(loader, request, resource);
};
