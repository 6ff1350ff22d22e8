// What the plugin adds to an Rspack config.
import type { Compiler, Module, RuleSetRule } from 'webpack';
import { mentionsOf } from '../../core/analysis/may-start-workers';
import { hasFunction } from '../../core/options/plugin-options';
import { rulesOf, type OwnSyntax } from '../../core/plan/call-rules';
import { NAME, VERSION } from '../../core/support/constants';
import { digest } from '../../core/support/digest';
import { targetOf } from '../common/webpack-like/read-config';
import { getSettings } from '../common/webpack-like/settings';
import { hasFederation, hasRspackHotUpdates } from './internals';
import { CALLS_LOADER, IS_PLACEHOLDER, WORKER_LAYER } from './requests';

/** The parser option `worker` of the whole config, which Rspack also takes in an object. */
export function ownSyntaxOf({ options }: Compiler): OwnSyntax {
  const given = options.module.parser.javascript?.worker as OwnSyntax | { alias?: string[] };
  return typeof given === 'object' && !Array.isArray(given) ? given.alias : given;
}

export function addRules(compiler: Compiler): void {
  const { module } = compiler.options;
  const isShared = getSettings(compiler).options.share;
  // Default rules are out of reach of the plugins that rewrite `rules`. Of the post loaders, the
  // first is the last to run.
  module.defaultRules = [
    callsRule(compiler),
    ...(module.defaultRules ?? []),
    ...(isShared ? [] : LAYER_RULES),
  ];
  // Of the rules that set an option of the parser, the last wins.
  module.rules = [...module.rules, ...GENERATED_CODE];
  module.noParse = [module.noParse ?? [], PLAIN_HELPERS].flat() as RegExp[];
}

function callsRule(compiler: Compiler): RuleSetRule {
  // Rspack tests this itself, so most modules never come to JavaScript.
  const codeFilter = mentionsOf(rulesOf(targetOf(compiler), ownSyntaxOf(compiler)));
  const use = [{ loader: CALLS_LOADER, codeFilter }];
  return {
    enforce: 'post',
    dependency: { not: 'url' },
    // html-webpack-plugin leaves a template alone if that has any loader but its own.
    exclude: /\.(html?|ejs)$/,
    use,
  };
}

/** Generated code is read in these ways, whatever the config turns on or off. */
const GENERATED_CODE: RuleSetRule[] = [
  // A launcher's URLs are those of finished files.
  {
    resource: IS_PLACEHOLDER,
    parser: { worker: false, url: false, importMeta: false, commonjs: true },
  },
  // chunk-module.ts names a worker in a call of `String`.
  {
    resource: IS_PLACEHOLDER,
    resourceQuery: /^\?chunk$/,
    parser: { worker: ['String()'], importMeta: true },
  },
];

/** Defines and provided names must not reach the helpers. */
const PLAIN_HELPERS = /placeholder\.js\?helper=/;

const WORKER_CONDITION = { conditionNames: ['worker', '...'] };

/** A layer of the user's own is left as it is. */
const LAYER_RULES: RuleSetRule[] = [
  {
    issuer: IS_PLACEHOLDER,
    dependency: 'worker',
    issuerLayer: { not: /./ },
    layer: WORKER_LAYER,
    resolve: WORKER_CONDITION,
  },
  { issuerLayer: new RegExp(`^${WORKER_LAYER}$`), resolve: WORKER_CONDITION },
];

function persistentCacheOf({ options }: Compiler): { version?: string } | undefined {
  const cache = options.cache as false | { type: string; version?: string };
  return cache && cache.type === 'persistent' ? cache : undefined;
}

export const hasPersistentCache = (compiler: Compiler): boolean =>
  persistentCacheOf(compiler) !== undefined;

/**
 * The persistent cache keeps rewritten modules and launchers. So it must not outlast this release
 * or these options, nor mix builds whose launchers differ.
 */
export function guardCache(compiler: Compiler): void {
  const cache = persistentCacheOf(compiler);
  if (!cache) return;
  const given = cache.version ?? '';
  // A dev server adds its plugin to a compiler that has been set up.
  compiler.hooks.beforeCompile.tap(NAME, () => {
    const facts = [targetOf(compiler), hasRspackHotUpdates(compiler), hasFederation(compiler)];
    const text = JSON.stringify(facts, (key, value: unknown) => {
      if (key === 'context') return undefined;
      return value instanceof RegExp || typeof value === 'function' ? String(value) : value;
    });
    cache.version = `${given}|${NAME}@${VERSION}|${digest(text).slice(0, 8)}`;
  });
}

/**
 * Whether the next process may exclude other files under the same version of the cache. A function
 * can close over values that its text does not show.
 */
export const mayExcludeOthersLater = (compiler: Compiler): boolean =>
  hasPersistentCache(compiler) && hasFunction(getSettings(compiler).options.exclude);

interface LazyCompilation {
  imports?: boolean;
  test?: RegExp | ((module: Module) => boolean);
}

/** A lazily compiled import arrives by a hot update, which nothing applies in a worker. */
export function keepLazyCompilationOut(compiler: Compiler): void {
  const options = compiler.options as { lazyCompilation?: LazyCompilation | false };
  const given = options.lazyCompilation;
  if (!given) return;
  if (getSettings(compiler).options.share) {
    // The page's modules are then the workers' too.
    options.lazyCompilation = { ...given, imports: false };
    return;
  }
  const { test = /(?:)/ } = given;
  const isWanted = (module: Module) =>
    typeof test === 'function' ? test(module) : test.test(module.nameForCondition() ?? '');
  options.lazyCompilation = {
    ...given,
    test: (module) => module.layer !== WORKER_LAYER && isWanted(module),
  };
}
