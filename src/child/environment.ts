// Makes code that was configured for the page behave in a worker.
import type { Compiler } from 'webpack';
import { JAVASCRIPT_TYPES, NAME } from '../support/constants';
import { targetsNode } from '../options/platform';
import { getSettings } from '../options/settings';
import type { Parser } from '../webpack/types';
import type { WorkerPlan } from './plan';

// One object for all workers, because webpack keeps a resolver, and its cache, for each.
const WORKER_CONDITION = { resolve: { conditionNames: ['worker', '...'] } };
const STYLE_INJECTOR = /[\\/](mini-css-extract-plugin|(next-|vue-)?style-loader)[\\/]/;
const NATIVE_CSS_TYPES = ['css', 'css/auto', 'css/module', 'css/global'] as const;

export function adaptEnvironment(child: Compiler, plan: WorkerPlan): void {
  resolveWithWorkerCondition(child);
  adaptExternals(child);
  keepTypeofUnfolded(child);
  leaveOutStyles(child, plan);
  silenceReactRefresh(child);
}

function resolveWithWorkerCondition(child: Compiler): void {
  const { module } = child.root.options;
  // Last, because loader options are referred to by the index of their rule.
  child.options.module = { ...module, rules: [...module.rules, WORKER_CONDITION] };
}

/** Some externals are provided by the page's library wrapper or its module format, which a worker may lack. */
function adaptExternals(child: Compiler): void {
  const { externals, externalsType, externalsPresets, output } = child.options;
  const inherited = child.hooks.compile.taps.splice(0);
  const lostModuleFormat = child.root.options.output.module && !output.module;

  const needsWrapper = /^(umd|amd|system|jsonp)/.test(externalsType ?? '');
  if (externals && (needsWrapper || (lostModuleFormat && targetsNode(child) && /^module/.test(externalsType ?? '')))) {
    // `root` reads a global, as `var` does, and is also the key for that in a UMD external's object.
    new child.webpack.ExternalsPlugin(targetsNode(child) ? 'commonjs' : ('root' as 'var'), externals).apply(child);
  }
  if (lostModuleFormat && externalsPresets.node) new child.webpack.node.NodeTargetPlugin().apply(child);
  child.hooks.compile.taps.push(...inherited);
}

/** The page may define `typeof window`. Libraries test it to learn that they are in a worker. */
function keepTypeofUnfolded(child: Compiler): void {
  const definedForWorkers = getSettings(child).workerOnlyPlugins.flatMap((plugin) =>
    plugin instanceof child.webpack.DefinePlugin ? Object.keys(plugin.definitions) : [],
  );
  const names = ['window', 'document'].filter((name) => !definedForWorkers.includes(`typeof ${name}`));
  const unfold = ({ hooks }: Parser) => {
    for (const hook of names.flatMap((name) => [hooks.typeof.for(name), hooks.evaluateTypeof.for(name)])) {
      hook.taps = hook.taps.filter((tap) => tap.name !== 'DefinePlugin');
    }
  };
  child.hooks.normalModuleFactory.tap(NAME, ({ hooks }) => {
    for (const type of JAVASCRIPT_TYPES) hooks.parser.for(type).tap({ name: NAME, stage: Infinity }, unfold);
  });
}

/** A worker has no document to put styles in, but may still want the class names of a CSS module. */
function leaveOutStyles(child: Compiler, plan: WorkerPlan): void {
  const { module } = child.options;
  const generator = { ...module.generator };
  for (const type of NATIVE_CSS_TYPES) generator[type] &&= { ...generator[type], exportsOnly: true };
  child.options.module = { ...module, generator };

  child.hooks.thisCompilation.tap(NAME, (compilation) => {
    child.webpack.NormalModule.getCompilationHooks(compilation).beforeLoaders.tap(NAME, (loaders) => {
      const index = loaders.findIndex(({ loader }) => STYLE_INJECTOR.test(loader));
      if (index < 0) return;
      // A script for any scope may find itself in an iframe, and then does what style-loader would.
      const inject = plan.scope === 'any' && !loaders[index]!.loader.includes('mini-css-extract-plugin');
      loaders[index] = { loader: require.resolve('./neighbours/style-names-loader'), options: `inject=${inject}` };
    });
  });
}

/** Babel and SWC add these calls for the page's React Refresh, which is not in the worker to answer them. */
function silenceReactRefresh(child: Compiler): void {
  const inherited = child.hooks.compilation.taps.splice(0);
  new child.webpack.DefinePlugin({
    $RefreshReg$: '(function () {})',
    $RefreshSig$: '(function () { return function (type) { return type; }; })',
  }).apply(child);
  // Behind ours, so that its own definitions lose.
  child.hooks.compilation.taps.push(...inherited);
}
