// A worker's file may keep its name through an edit. The build's hash must still change, or no page would reload.
import type { Compilation } from 'webpack';
import { NAME } from '../support/constants';
import { hasSettings } from '../options/settings';
import type { AnyLoaderContext } from '../webpack/types';

/**
 * Hot updates see only modules, and without the plugin nobody calls `addWorkersToHash`. Anywhere else the generated
 * module can stay the same, and then the page's files are not rendered and minified again.
 */
export const needsHashInCode = (loader: AnyLoaderContext): boolean =>
  Boolean(loader.hot) || !hasSettings(loader._compiler!.root);

export function recordWorkerHash(loader: AnyLoaderContext, hash: string): void {
  loader._module!.buildInfo!.workerHash = hash;
}

export function addWorkersToHash(compilation: Compilation): void {
  let hashes: string[] = [];
  // Before concatenation hides the modules.
  compilation.hooks.finishModules.tap(NAME, (modules) => {
    hashes = [...modules].flatMap(({ buildInfo }) => (buildInfo?.workerHash as string | undefined) ?? []);
  });
  compilation.hooks.fullHash.tap(NAME, (hash) => void hash.update(hashes.sort().join()));
}
