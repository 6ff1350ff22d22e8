// Wires the parts on Rspack, which has no hook in its parser. A loader rewrites the calls. Most
// workers then go through Rspack's own worker syntax, and the others get a child compiler.
import type { Compiler } from 'webpack';
import { NAME } from '../../core/support/constants';
import { resolveBundledRuntime } from '../common/webpack-like/bundled-runtime';
import type { Bundler } from '../common/webpack-like/bundlers';
import { FORM_LOADERS, registerLoaders } from '../common/webpack-like/form-loaders';
import { dropRepeats, logNotices } from '../common/webpack-like/notices';
import {
  setSettings,
  warnOfWindow,
  type WorkerPluginOptions,
} from '../common/webpack-like/settings';
import { addRules, guardCache, keepLazyCompilationOut } from './config';
import { gatherUnreadable, isOfWorker } from './diagnostics';
import type * as startUp from './entry-runtime';
import { checkExternals } from './externals';
import type * as generating from './generate-module';
import type * as importForms from './imported-workers';
import { holdActions, runHeldActions } from './kept-modules';
import { rewriteCalls } from './rewrite-calls';
import { dropRingWarning, hashRings } from './rings';
import { forEachEntry } from './runtime-chunks';
import { settleChoices } from './same-workers';
import { checkOptions, checkVersion } from './support';

// Rspack can start on no module until this file has loaded. What only later steps need is loaded
// then, while Rspack is busy on its other threads.
const loadImportForms = () => require('./imported-workers') as typeof importForms;
const loadGenerating = () => require('./generate-module') as typeof generating;
const loadStartUp = () => require('./entry-runtime') as typeof startUp;

/** The two loaders that only Rspack has find their work here. */
export interface Rspack extends Bundler {
  rewriteCalls: typeof rewriteCalls;
  generateModule: typeof generating.generateModule;
}

export const bundler: Rspack = {
  rewriteCalls,
  generateModule: (loader) => loadGenerating().generateModule(loader),
  checkVersion,
  applyPlugin,
  applyInjector: (_compiler, injector) => checkOptions({ injectors: [injector] }),
  loadWorker: (...args) => loadImportForms().leadToLauncher(...args),
};

function applyPlugin(compiler: Compiler, options: WorkerPluginOptions): void {
  checkOptions(options);
  setSettings(compiler, { options, copiedPlugins: [], workerOnlyPlugins: [] });

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    forEachEntry(compilation, (entry) => loadStartUp().startInPage(entry));
    hashRings(compilation);
    holdActions(compilation);
  });
  compiler.hooks.finishMake.tapPromise({ name: NAME, stage: Infinity }, (compilation) => {
    runHeldActions(compilation);
    checkExternals(compilation);
    return settleChoices(compilation);
  });
  // Unlike a hook of the compilation, this one costs no call across threads.
  compiler.hooks.done.tap({ name: NAME, stage: -Infinity }, ({ compilation }) => {
    dropRingWarning(compilation);
    dropRepeats(compilation, (problem) => isOfWorker(compilation, problem));
    gatherUnreadable(compilation);
    logNotices(compilation);
  });

  // Rspack fills in its defaults only after every plugin of the config has been applied.
  const finishSetUp = () => {
    registerLoaders(compiler, FORM_LOADERS);
    resolveBundledRuntime(compiler);
    addRules(compiler);
    guardCache(compiler);
    keepLazyCompilationOut(compiler);
    warnOfWindow(compiler, options);
  };
  if (compiler.options.output.path && compiler.options.module.defaultRules) finishSetUp();
  else compiler.hooks.afterEnvironment.tap(NAME, finishSetUp);
}
