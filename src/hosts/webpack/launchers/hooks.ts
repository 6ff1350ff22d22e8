// Every hook by which workers join a compilation, in the order in which they run. All are tapped
// before any worker is known, because a hook that is running does not call a new tap.
import type { Compilation, Compiler } from 'webpack';
import { NAME } from '../../../core/support/constants';
import { isWorkerCompiler } from '../../common/webpack-like/lineage';
import { logNotices } from '../../common/webpack-like/notices';
import { warnOfBlindLicencePlugins } from '../child/neighbours/licence-plugins';
import { stateOf } from '../state';
import {
  addForwarded,
  dropForwardedRepeats,
  dropUnusedConfigHints,
  showImportTrails,
} from './diagnostics';
import { supportGeneratedModules } from './generated-modules';
import { keepLaunchers, refuseUnsettled, settleLaunchers } from './launchers';
import { findUsedWorkers, hashUsedWorkers, publishIn } from './publish';

const LAST = { name: NAME, stage: Infinity };

const hookedCompilers = new WeakSet<Compiler>();

/** Child compilers inherit these taps, both ours and those of other plugins. */
export function installHooks(compiler: Compiler): void {
  if (hookedCompilers.has(compiler)) return;
  hookedCompilers.add(compiler);
  compiler.hooks.compilation.tap(NAME, hookCompilation);
  // Other plugins add entries in this hook, and those may start workers too.
  compiler.hooks.finishMake.tapPromise(LAST, settleLaunchers);
}

/** The loader also works without the plugin, and then installs the hooks when it first runs. */
export function installHooksLate(compilation: Compilation): void {
  if (stateOf(compilation).hasHooks) return;
  const { compiler } = compilation;
  if (compiler.parentCompilation) installHooksLate(compiler.parentCompilation);
  installHooks(compiler);
  hookCompilation(compilation);
}

function hookCompilation(compilation: Compilation): void {
  const state = stateOf(compilation);
  if (state.hasHooks) return;
  state.hasHooks = true;
  const { hooks, compiler } = compilation;

  supportGeneratedModules(compilation);
  keepLaunchers(compilation);
  hooks.seal.tap(NAME, () => {
    refuseUnsettled(compilation);
    warnOfBlindLicencePlugins(compilation);
    state.moduleCache = undefined;
    state.factoryModules.clear();
  });
  // Tree shaking has dropped unused launchers by now, and concatenation has not hidden the others.
  hooks.afterOptimizeChunks.tap(NAME, () => findUsedWorkers(compilation));
  hooks.fullHash.tap(NAME, (hash) => hashUsedWorkers(compilation, hash));
  // The build's hash covers its warnings, and the first build of a lazy worker must not change it.
  hooks.afterHash.tap(NAME, () => addForwarded(compilation));
  // The files of a nested worker go to the page with it, so that plugins finish them once.
  if (!isWorkerCompiler(compiler)) publishIn(compilation);
  hooks.afterSeal.tap(LAST, () => {
    dropForwardedRepeats(compilation);
    showImportTrails(compilation);
    dropUnusedConfigHints(compilation);
    logNotices(compilation);
  });
}
