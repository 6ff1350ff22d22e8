// Makes code that was configured for the page behave in a worker.
import type { Compiler } from 'webpack';
import { JAVASCRIPT_TYPES, NAME } from '../../../core/support/constants';
import { removeTaps, TAP_NAMES } from './internals/taps';
import type { Parser } from './internals/types';
import { getSettings } from './settings';

// One object for all workers, because webpack keeps a resolver, and its cache, for each.
const WORKER_CONDITION = { resolve: { conditionNames: ['worker', '...'] } };

export function resolveWithWorkerCondition(child: Compiler): void {
  const { module } = child.root.options;
  // Our rule is last, because loader options are referred to by the index of their rule.
  child.options.module = { ...module, rules: [...module.rules, WORKER_CONDITION] };
}

/** The page may define `typeof window`. Libraries test it to learn that they are in a worker. */
export function keepTypeofUnfolded(child: Compiler): void {
  const definedForWorkers = getSettings(child).workerOnlyPlugins.flatMap((plugin) =>
    plugin instanceof child.webpack.DefinePlugin ? Object.keys(plugin.definitions) : [],
  );
  const names = ['window', 'document'].filter(
    (name) => !definedForWorkers.includes(`typeof ${name}`),
  );
  const unfold = ({ hooks }: Parser) => {
    for (const hook of names.flatMap((name) => [
      hooks.typeof.for(name),
      hooks.evaluateTypeof.for(name),
    ])) {
      removeTaps(hook, (tap) => tap.name === TAP_NAMES.define);
    }
  };
  child.hooks.normalModuleFactory.tap(NAME, ({ hooks }) => {
    for (const type of JAVASCRIPT_TYPES)
      hooks.parser.for(type).tap({ name: NAME, stage: Infinity }, unfold);
  });
}

const HOT_METHODS = [
  'accept',
  'decline',
  'dispose',
  'addDisposeHandler',
  'removeDisposeHandler',
  'invalidate',
  'addStatusHandler',
  'removeStatusHandler',
];

const IDLE_HOT = `({ ${[
  'active: true',
  ...HOT_METHODS.map((name) => `${name}: function () {}`),
  'status: function () { return "idle"; }',
  'check: function () { return Promise.resolve(null); }',
].join(', ')} })`;

/** An edit replaces a worker as a whole. Code that uses the API of hot updates must still run. */
export function ignoreHotUpdates(child: Compiler): void {
  const definitions = { 'module.hot': IDLE_HOT, 'import.meta.webpackHot': IDLE_HOT };
  new child.webpack.DefinePlugin(definitions).apply(child);
}
