import type { Compilation, Compiler } from 'webpack';
import { NAME, WORKER_ASSET } from '../support/constants';
import { tellProblemsOnce } from './diagnostics';
import { addWorkersToHash } from './worker-hash';
import type { WorkerPluginOptions } from '../options/plugin-options';

/** What can only be settled for the page as a whole, once all its workers are built or restored from the cache. */
export function tidyPage(compiler: Compiler, options: WorkerPluginOptions): void {
  compiler.hooks.compilation.tap(NAME, (compilation) => {
    tellProblemsOnce(compilation);
    addWorkersToHash(compilation);
    removeUnusedWorkers(compilation);
  });

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    compilation.hooks.afterSeal.tap(NAME, () => explainNameClashes(compilation));
    if (compiler.options.output.globalObject === 'window' && options.globalObject === undefined) {
      compilation.warnings.push(
        new compiler.webpack.WebpackError(
          `${NAME}: output.globalObject is 'window', which workers do not have, so they get 'self' and cannot load ` +
            `the page's chunks. Set output.globalObject to 'self', or pass globalObject: false to the plugin.`,
        ),
      );
    }
  });
}

/** webpack emits a module's assets even when tree shaking has left the module out of every chunk. */
function removeUnusedWorkers(compilation: Compilation): void {
  const fromModules = new Set<string>();
  compilation.hooks.moduleAsset.tap(NAME, (_module, name) => void fromModules.add(name));

  const stage = compilation.compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL - 1;
  compilation.hooks.processAssets.tap({ name: NAME, stage }, () => {
    const used = new Set([...compilation.chunks].flatMap((chunk) => [...chunk.files, ...chunk.auxiliaryFiles]));
    for (const name of fromModules) {
      if (compilation.getAsset(name)?.info[WORKER_ASSET] && !used.has(name)) compilation.deleteAsset(name);
    }
  });
}

function explainNameClashes(compilation: Compilation): void {
  const explained = new Set<string>();
  compilation.errors = compilation.errors.filter((error) => {
    const file = /^Conflict: Multiple assets emit different content to the same filename (.+)$/.exec(
      error.message,
    )?.[1];
    if (!file || !compilation.getAsset(file)?.info[WORKER_ASSET]) return true;
    error.message +=
      "\nA worker's file has this name. Give the worker another `name`, or put [contenthash] in `filename` and " +
      '`chunkFilename`.';
    return !explained.has(file) && explained.add(file);
  });
}
