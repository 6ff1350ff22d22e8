// A worker's file may keep its name through an edit. The build's hash must still change, or no page would reload.
import type { Compilation } from 'webpack';
import { NAME } from '../constants';
import { hasSettings } from '../settings';
import type { AnyLoaderContext } from '../webpack-types';

/**
 * Gives a comment for the generated module, where that module must change: for hot updates, which see only modules,
 * and without the plugin. Otherwise the page's files stay the same, and are not rendered and minified again.
 */
export function recordWorkerHash(loader: AnyLoaderContext, hash: string): string {
  if (loader.hot || !hasSettings(loader._compiler!.root)) return `// ${hash}`;
  loader._module!.buildInfo!.workerHash = hash;
  return '';
}

export function addWorkersToHash(compilation: Compilation): void {
  let hashes: string[] = [];
  // Before concatenation hides the modules.
  compilation.hooks.finishModules.tap(NAME, (modules) => {
    hashes = [...modules].flatMap(({ buildInfo }) => (buildInfo?.workerHash as string | undefined) ?? []);
  });
  compilation.hooks.fullHash.tap(NAME, (hash) => void hash.update(hashes.sort().join()));
}
