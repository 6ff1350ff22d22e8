// The modules that we write: launchers, and bootstraps. Nothing in the user's
// config touches them.
import { join } from 'node:path';
import { callbackify, promisify } from 'node:util';
import type { Expression } from 'estree';
import type { Compilation, Module, NormalModule } from 'webpack';
import {
  BUILT_IN_REQUEST,
  MAIN_REQUEST,
  MARKERS,
  OWN_REQUEST,
  RPC_FILE_REQUEST,
  type GeneratedCode,
} from '../../../core/codegen/code-writer';
import { HELPER_NAMES, helperCode, helperRequirement } from '../../../core/codegen/helpers';
import { NAME } from '../../../core/support/constants';
import { digest } from '../../../core/support/digest';
import { addRuntimeCode } from '../../common/webpack-like/internals/chunks';
import { moduleAndCompilationOf } from '../../common/webpack-like/internals/loaders';
import type { AnyLoaderContext, Parser } from '../../common/webpack-like/internals/types';
import {
  alwaysParse,
  createOwnModule,
  note,
  notesOf,
  parseAsScript,
  skipOuterLoaders,
  type ModuleDescription,
} from '../internals/modules';
import { stateOf } from '../state';
import { resolveOrThrow } from './resolve';

export interface Generated extends GeneratedCode {
  /** For a bootstrap: the module that it runs. */
  main?: Module;
  /** Whether the module is built anew in each compilation, even if its code is the same. */
  isShortLived?: boolean;
}

/** For a module that is to fail, as a module does whose loader throws. */
export interface Failed {
  failure: Error;
}

const generatedIn = (compilation: Compilation) => stateOf(compilation).generated;

export function supportGeneratedModules(compilation: Compilation): void {
  keepOutOfReach(compilation, generatedIn(compilation));
  answerOwnRequests(compilation, generatedIn(compilation));
  provideHelpers(compilation);
}

/** The code of each generated module that is between its loader and its parser. */
const beingBuilt = new WeakMap<Module, Generated>();

export const isGenerated = (module: Module): boolean => notesOf(module).generated !== undefined;

const digestOf = ({ source, code = '' }: Generated) => digest(source + code).slice(0, 16);

export function createGeneratedModule(
  compilation: Compilation,
  description: Omit<ModuleDescription, 'loader'>,
): NormalModule {
  return createOwnModule(compilation, { ...description, loader: __filename });
}

/** Gives a module the code that it is to be built with, unless it has been given some already. */
export function provideCode(compilation: Compilation, module: Module, generated: Generated): void {
  if (!generatedIn(compilation).has(module.identifier()))
    generatedIn(compilation).set(module.identifier(), generated);
}

/**
 * Gives a built module other code. One that the cache has given that very code is left as it is.
 */
export async function replaceCode(
  compilation: Compilation,
  module: Module,
  generated: Generated | Failed,
): Promise<void> {
  generatedIn(compilation).set(module.identifier(), generated);
  if (!('failure' in generated) && notesOf(module).generated === digestOf(generated)) return;
  await promisify(compilation.rebuildModule).call(compilation, module);
}

/**
 * The loader of every generated module. It answers while pitching, so that the file is not read.
 */
export function pitch(this: AnyLoaderContext): string {
  const { module, compilation } = moduleAndCompilationOf(this)!;
  const generated = generatedIn(compilation).get(module.identifier())!;
  if ('failure' in generated) throw generated.failure;

  this.cacheable(!generated.isShortLived);
  skipOuterLoaders(this);
  alwaysParse(module);
  beingBuilt.set(module, generated);
  note(module, { generated: digestOf(generated) });
  // The comment makes the module's own hash follow its code.
  return `${generated.source}\n// ${digestOf(generated)}`;
}

/** Generated code uses both `require` and `export`, even where the config turns one of them off. */
const FULL_SYNTAX = { commonjs: true, harmony: true, import: true };

/**
 * Usually the parser of ordinary modules, since making another would cost every rebuild some
 * milliseconds.
 */
function generatedCodeParser(compilation: Compilation): Parser {
  const state = stateOf(compilation);
  state.generatedCodeParser ??= createParser(compilation);
  return state.generatedCodeParser;
}

function createParser(compilation: Compilation): Parser {
  const { parser: given } = compilation.options.module;
  const options: Record<string, unknown> = { ...given.javascript, ...given['javascript/auto'] };
  const isRestricted = Object.keys(FULL_SYNTAX).some((name) => options[name] === false);
  const factory = compilation.params.normalModuleFactory;
  const parser = factory.getParser(
    'javascript/auto',
    isRestricted ? FULL_SYNTAX : undefined,
  ) as Parser;

  parser.hooks.expression.for(MARKERS.code).tap(NAME, (node: Expression) => {
    const { code, needs } = beingBuilt.get(parser.state.module) ?? {};
    if (code === undefined) return undefined;
    const { ConstDependency } = compilation.compiler.webpack.dependencies;
    parser.state.module.addPresentationalDependency(new ConstDependency(code, node.range!, needs));
    return true;
  });
  return parser;
}

function keepOutOfReach(compilation: Compilation, modules: Map<string, unknown>): void {
  const hooks = compilation.compiler.webpack.NormalModule.getCompilationHooks(compilation);
  hooks.beforeLoaders.tap({ name: NAME, stage: Infinity }, (loaders, module) => {
    const isOurs =
      modules.has(module.identifier()) && loaders.some(({ loader }) => loader === __filename);
    if (isOurs) loaders.splice(0, loaders.length, { loader: __filename });
  });

  // A module that a user's request has made has the type of the worker's file, which may be .mjs or
  // .cjs.
  const restorers = new WeakMap<Module, () => void>();
  hooks.beforeParse.tap(NAME, (module) => {
    if (!beingBuilt.has(module)) return;
    restorers.set(module, parseAsScript(module, generatedCodeParser(compilation)));
  });
  hooks.beforeSnapshot.tap(NAME, (module) => {
    if (beingBuilt.delete(module)) restorers.get(module)!();
  });
}

function answerOwnRequests(
  compilation: Compilation,
  modules: Map<string, Generated | Failed>,
): void {
  const answer = callbackify(async (request: string, asker: Module | undefined) => {
    if (request.startsWith(BUILT_IN_REQUEST)) {
      const name = request.slice(BUILT_IN_REQUEST.length);
      return new compilation.compiler.webpack.ExternalModule(name, 'node-commonjs', name);
    }
    if (request === MAIN_REQUEST)
      return (modules.get(asker?.identifier() ?? '') as Generated | undefined)?.main;
    // By a relative path from its own folder, which no pattern for externals takes for a package.
    const file = `./${request.slice(RPC_FILE_REQUEST.length)}.js`;
    const context = join(__dirname, '../../../rpc-esm/threads');
    return (
      await resolveOrThrow(compilation, {
        request: file,
        context,
        issuer: '',
        issuerLayer: asker?.layer,
      })
    ).module;
  });
  compilation.params.normalModuleFactory.hooks.factorize.tapAsync(
    { name: NAME, stage: -Infinity },
    (data, done) => {
      const dependency = data.dependencies[0];
      if (!dependency?.request?.startsWith(OWN_REQUEST)) return done();
      // The same request means another module in each worker.
      if (dependency.request === MAIN_REQUEST || compilation.compiler.isChild())
        data.cacheable = false;
      answer(dependency.request, compilation.moduleGraph.getParentModule(dependency), done);
    },
  );
}

function provideHelpers(compilation: Compilation): void {
  // A helper that wraps a part of webpack's runtime must come after it.
  const { STAGE_BASIC } = compilation.compiler.webpack.RuntimeModule;
  for (const name of HELPER_NAMES) {
    compilation.hooks.runtimeRequirementInTree.for(helperRequirement(name)).tap(NAME, (chunk) => {
      addRuntimeCode(compilation, chunk, `worker ${name}`, STAGE_BASIC, () => helperCode(name));
    });
  }
}
