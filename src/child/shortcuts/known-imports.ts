// webpack resolves each import of a cached module again in every compilation. Among the workers of one build, which
// share their modules, the answer is the same each time, so only the first of them asks.
import type { Compilation, Dependency, NormalModule } from 'webpack';
import { memoize } from '../../support/memoize';
import { aroundFactory, hasFactoryPlugins, moduleCopier } from '../../webpack/factory';
import { isScript } from '../../webpack/modules';
import type { FactoryResult, NormalModuleFactory } from '../../webpack/types';
import { pageCompilation } from '../lineage';

type Answer = (factory: NormalModuleFactory) => FactoryResult;

const answersIn = memoize((_page: Compilation) => new WeakMap<Dependency, Answer>());

export function skipKnownImports(compilation: Compilation): void {
  const { webpack } = compilation.compiler;
  const factory = compilation.params.normalModuleFactory;
  // A plugin may give each worker another answer, or need to see every import.
  if (hasFactoryPlugins(factory)) return;
  const answers = answersIn(pageCompilation(compilation));

  aroundFactory(factory, (request, done, create) => {
    const dependency = request.dependencies[0]!;
    const known = answers.get(dependency);
    if (known) return done(null, known(factory));
    create(request, (error, result) => {
      const module = result?.module;
      if (!error && result!.cacheable !== false && module instanceof webpack.NormalModule && isScript(module)) {
        answers.set(dependency, answerWith({ ...result, module: undefined }, module));
      }
      done(error, result);
    });
  });
}

/** The paths that resolving looked at go along, so that each worker depends on them. */
function answerWith(paths: FactoryResult, module: NormalModule): Answer {
  const copy = moduleCopier(module);
  return (factory) => ({ ...paths, module: copy(factory) });
}
