// What we need of a module beyond the hooks and members that webpack documents.
import type { Compilation, Module, NormalModule } from 'webpack';
import { NAME } from '../../../core/support/constants';
import { isInPackage, splitRequest } from '../../../core/support/urls';
import { needInternal } from '../../common/webpack-like/internals/support';
import type { AnyLoaderContext, LoaderItem } from '../../common/webpack-like/internals/types';

/**
 * What we note on a module as it is built. It lies in `buildInfo`, so webpack caches it with the
 * module.
 */
export interface Notes {
  /** For a module that we generate: the digest of its code. */
  generated?: string;
  /** For a module that may start workers: whether the option `exclude` matched it. */
  isExcluded?: boolean;
  /**
   * For a module that imports our runtime: whether each of its factories has moved into a worker.
   */
  movesAllFactories?: boolean;
  /**
   * For a module that was cut down to one factory: where its remaining factories are in the whole
   * file.
   */
  factoryPlaces?: number[];
  /** What is to be logged about the module in every build, each with its place. */
  notices?: { text: string; file?: { request: string; exists: boolean } }[];
}

export const notesOf = (module: Module): Readonly<Notes> =>
  (module.buildInfo?.[NAME] as Notes | undefined) ?? {};

export function note(module: Module, notes: Notes): void {
  module.buildInfo![NAME] = { ...notesOf(module), ...notes };
}

/** Whether a module is a package's, which the user cannot mend. */
export const isDependency = (module: Module): boolean =>
  isInPackage(module.nameForCondition() ?? '');

/** The parser options that rules give a module, without those of the whole config. */
export const ruleParserOptionsOf = (module: NormalModule): Record<string, unknown> =>
  (module.parserOptions ?? {}) as Record<string, unknown>;

export const isCacheable = (module: Module): boolean => module.buildInfo?.cacheable !== false;

/**
 * Whether a compilation has run a module's loaders itself, and did not take their result from a
 * cache.
 */
export const wasBuiltIn = (compilation: Compilation, module: Module): boolean =>
  Boolean(compilation.builtModules?.has(module) && module.buildInfo?.hash);

/** A digest of what the module's loaders gave. */
export const contentHashOf = (module: Module): string => String(module.buildInfo?.hash);

/**
 * Concatenation takes modules out of their compilation and chunk; the module that replaces them
 * lists them.
 */
export const partsOf = (module: Module): Module[] =>
  (module as { modules?: Module[] }).modules ?? [module];

export interface ModuleDescription {
  /** Tells it from every other module. */
  request: string;
  /** As stats and module ids show it. */
  userRequest: string;
  resource: string;
  layer?: string;
  loader: string;
}

/** Makes a script module without the factory, whose rules, externals and plugins are the user's. */
export function createOwnModule(
  compilation: Compilation,
  { loader, ...names }: ModuleDescription,
): NormalModule {
  const factory = compilation.params.normalModuleFactory;
  const type = 'javascript/auto';
  const data = {
    ...names,
    type,
    settings: { type },
    // The Angular CLI warns of a CommonJS module that is asked for as a package would be.
    rawRequest: names.resource || names.userRequest,
    loaders: [{ loader }],
    parser: factory.getParser(type),
    generator: factory.getGenerator(type),
  } as never;
  // Newer releases have a class for each type of module.
  const module = factory.hooks.createModuleClass.for(type).call(data, {} as never) as
    NormalModule | undefined;
  return module ?? new compilation.compiler.webpack.NormalModule(data);
}

/** Changes the loaders of a module that is fresh from the factory, and with them its identity. */
export function changeLoaders(module: NormalModule, { removed = [], added }: LoaderChange): void {
  needInternal(
    Array.isArray(module.loaders) && typeof module.request === 'string',
    "a module's loaders and request",
  );
  const isRemoved = (part: string) => removed.some(({ loader }) => part.split('?')[0] === loader);
  const prefix = added ? `${added.loader}?${added.query}!` : '';
  const change = (request: string) =>
    prefix +
    splitRequest(request)
      .filter((part) => !isRemoved(part))
      .join('!');
  module.request = change(module.request);
  module.userRequest = change(module.userRequest);
  module.loaders = [
    ...(added ? [{ loader: added.loader, options: added.options }] : []),
    ...module.loaders.filter((loader) => !removed.includes(loader)),
  ];
}

interface LoaderChange {
  removed?: LoaderItem[];
  /** It runs after all others. The module's identifier has `query` in the place of `options`. */
  added?: { loader: string; options: string; query: string };
}

/** A loader that answers while pitching skips those after it. This skips those before it too. */
export function skipOuterLoaders(loader: AnyLoaderContext): void {
  for (const outer of loader.loaders.slice(0, loader.loaderIndex)) {
    needInternal('normalExecuted' in outer, "a loader's normalExecuted");
    outer.normalExecuted = true;
  }
}

/**
 * Has a module parsed as an ordinary script, whatever its type. The function that it returns gives
 * the type back, which is a part of the identifier under which the module is cached.
 */
export function parseAsScript(module: NormalModule, parser: NormalModule['parser']): () => void {
  const { type } = module;
  Object.assign(module, { type: 'javascript/auto', parser });
  return () => void (module.type = type);
}

/** Takes a module out of the reach of `module.noParse`, which has no exceptions. */
export function alwaysParse(module: NormalModule): void {
  needInternal(typeof module.shouldPreventParsing === 'function', 'module.shouldPreventParsing');
  module.shouldPreventParsing = () => false;
}

/**
 * Shows loaders another compilation than the one that they run in, whenever `visible` gives one.
 */
export function disguiseCompilation(context: object, visible: () => Compilation): void {
  // webpack clears both when the loaders are done.
  const clearable = (name: string, get: () => unknown) =>
    Object.defineProperty(context, name, {
      get,
      set: (value: unknown) => Object.defineProperty(context, name, { value, writable: true }),
    });
  clearable('_compilation', visible);
  clearable('_compiler', () => visible().compiler);
}
