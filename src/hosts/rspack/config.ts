// What the plugin adds to an Rspack config.
import type { Compiler, Module, RuleSetRule } from 'webpack';
import { mentionsOf } from '../../core/analysis/may-start-workers';
import { hasFunction } from '../../core/options/plugin-options';
import { rulesOf, type OwnSyntax } from '../../core/plan/call-rules';
import { NAME, VERSION } from '../../core/support/constants';
import { digest } from '../../core/support/digest';
import { targetOf } from '../common/webpack-like/read-config';
import { getSettings } from '../common/webpack-like/settings';
import { CALLS_LOADER, PLACEHOLDER, WORKER_LAYER } from './requests';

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
    GENERATED_CODE,
    ...(isShared ? [] : LAYER_RULES),
  ];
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

/**
 * Generated code uses all of this syntax, even where the config turns some of it off.
 * chunk-module.ts names a worker in a call of `String`, which only gives the URL back.
 */
const GENERATED_CODE: RuleSetRule = {
  resource: PLACEHOLDER,
  parser: { worker: ['String()'], commonjs: true, importMeta: true },
};

/** Defines and provided names must not reach the helpers. Only one needs the bundler's runtime. */
const PLAIN_HELPERS = /placeholder\.js\?helper=(?!scriptFile)/;

const WORKER_CONDITION = { conditionNames: ['worker', '...'] };

/** A layer of the user's own is left as it is. */
const LAYER_RULES: RuleSetRule[] = [
  {
    issuer: PLACEHOLDER,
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

/** The persistent cache keeps rewritten modules, so it must not outlast this release or options. */
export function guardCache(compiler: Compiler): void {
  const cache = persistentCacheOf(compiler);
  if (!cache) return;
  const options = JSON.stringify(getSettings(compiler).options, (_key, value: unknown) =>
    value instanceof RegExp || typeof value === 'function' ? String(value) : value,
  );
  cache.version = `${cache.version ?? ''}|${NAME}@${VERSION}|${digest(options).slice(0, 8)}`;
}

/**
 * Whether the next process may exclude other files under the same version of the cache. A function
 * can close over values that its text does not show.
 */
export const mayExcludeOthersLater = (compiler: Compiler): boolean =>
  persistentCacheOf(compiler) !== undefined && hasFunction(getSettings(compiler).options.exclude);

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
