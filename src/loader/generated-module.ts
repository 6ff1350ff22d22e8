// Generated code stands in for the worker's file, and would otherwise be parsed by the rules for that file.
import type { Expression } from 'estree';
import type { Compilation, NormalModule } from 'webpack';
import { OWN_URL } from '../child/start-up';
import { NAME } from '../support/constants';
import { memoize } from '../support/memoize';
import type { AnyLoaderContext, Parser, Range } from '../webpack/types';
import { isRefreshLoader } from './loader-chain';

/** Names that generated code uses for parts of webpack's runtime. */
export const MARKERS = {
  ownUrl: '__worker_own_url__',
  trust: '__worker_trust__',
  sharedFile: '__worker_shared_file__',
} as const;

/** The parser that ordinary modules get, since making another would cost every rebuild some milliseconds. */
export const generatedCodeParser: (compilation: Compilation) => Parser = memoize((compilation) => {
  const { RuntimeGlobals, dependencies } = compilation.compiler.webpack;
  const parser = compilation.params.normalModuleFactory.getParser('javascript/auto') as Parser;
  const provide = (marker: string, requirement: string) =>
    parser.hooks.expression.for(marker).tap(NAME, (node: Expression) => {
      const replacement = new dependencies.ConstDependency(requirement, node.range as Range, [requirement]);
      parser.state.module.addPresentationalDependency(replacement);
      return true;
    });
  provide(MARKERS.ownUrl, OWN_URL);
  provide(MARKERS.trust, RuntimeGlobals.createScriptUrl);
  return parser;
});

/** The generated modules of a compilation that wait to be parsed, with the types to give back afterwards. */
const typesToRestore = memoize((compilation: Compilation) => {
  const types = new WeakMap<NormalModule, string>();
  const hooks = compilation.compiler.webpack.NormalModule.getCompilationHooks(compilation);
  hooks.beforeParse.tap(NAME, (module) => {
    if (!types.has(module)) return;
    module.type = 'javascript/auto';
    module.parser = generatedCodeParser(compilation);
  });
  // The type is part of the identifier under which the module is cached.
  hooks.beforeSnapshot.tap(NAME, (module) => {
    module.type = types.get(module) ?? module.type;
    types.delete(module);
  });
  return types;
});

const generated = new WeakSet<NormalModule>();

/** Its constructor calls are ours already. */
export const isGenerated = (module: NormalModule): boolean => generated.has(module);

/** Lets the loader's result use the markers, and both `require` and `export`, whether the file is .mjs or .cjs. */
export function parseAsGenerated(loader: AnyLoaderContext): void {
  generated.add(loader._module!);
  typesToRestore(loader._compilation!).set(loader._module!, loader._module!.type);
  // React Refresh adds its loader to every module, and would wrap this one in code meant for the file's format.
  for (const outer of loader.loaders.slice(0, loader.loaderIndex)) {
    if (isRefreshLoader(outer.path)) outer.normalExecuted = true;
  }
}
