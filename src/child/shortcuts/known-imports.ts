// Even for a cached module, webpack resolves each import and matches the rules against it again, in every compilation.
import type { Compilation, Compiler, Dependency, Module, NormalModule } from 'webpack';
import { JAVASCRIPT_TYPES, NAME } from '../../support/constants';
import { memoize } from '../../support/memoize';
import type { NormalModuleFactory } from '../../webpack/types';

type Snapshot = Parameters<Compilation['fileSystemInfo']['checkSnapshotValid']>[0];

interface KnownImport {
  module: NormalModule;
  /** Of the paths that resolving has looked at. */
  snapshot: Snapshot;
}

/** A dependency lasts until the module that has it is built again. */
const knownImports = new WeakMap<Dependency, KnownImport>();

/** What the factory gave a module, before a compilation changes its loaders and lets go of the rest. */
const madeWith = memoize((module: NormalModule) => ({
  loaders: [...module.loaders],
  data: module.getUnsafeCacheData(),
}));

/** For other types, such as native CSS, the factory also prepares the compilation, and so must run in each. */
const isScript = (module: Module) => JAVASCRIPT_TYPES.some((type) => type === module.type);

export function skipKnownImports(child: Compiler): void {
  const { cache, module, resolve } = child.options;
  // webpack's `unsafeCache` never notices a file that has moved, which does no harm to modules that last for one build.
  const trusted = cache ? module.unsafeCache : true;
  if (!trusted) return;
  const isTrusted = (module: Module) => trusted === true || Boolean(trusted(module));
  child.options.module = { ...module, unsafeCache: (module: Module) => isScript(module) && isTrusted(module) };

  if (!child.root.watchMode || !resolve.cache) return;
  const needsChecking = (module?: Module): module is NormalModule =>
    module instanceof child.webpack.NormalModule && isScript(module) && !isTrusted(module);
  child.hooks.thisCompilation.tap(NAME, (compilation) => rememberImports(compilation, needsChecking));
}

/** Answers for an import as the factory did before, while none of the paths that it looked at has changed. */
function rememberImports(compilation: Compilation, wanted: (module?: Module) => module is NormalModule): void {
  const { compiler, fileSystemInfo, options } = compilation;
  const factory = compilation.params.normalModuleFactory;

  // Where the cache has its own copy, the compilation never sees these, and their parsers would keep it alive.
  const handedOut = new Set<NormalModule>();
  compiler.hooks.shutdown.tap(NAME, () => {
    for (const module of handedOut) if (!compilation.modules.has(module)) module.cleanupForCache();
  });

  const create = factory.create.bind(factory);
  const createAndRemember: typeof create = (request, done) => {
    const startTime = Date.now();
    knownImports.delete(request.dependencies[0]!);
    create(request, (error, result) => {
      const { module, cacheable, fileDependencies, contextDependencies, missingDependencies } = result ?? {};
      if (error || cacheable === false || !wanted(module)) return done(error, result);
      madeWith(module);
      handedOut.add(module);
      fileSystemInfo.createSnapshot(
        startTime,
        fileDependencies!,
        contextDependencies!,
        missingDependencies!,
        options.snapshot.resolve,
        (_error, snapshot) => {
          if (snapshot) knownImports.set(request.dependencies[0]!, { module, snapshot });
          done(null, result);
        },
      );
    });
  };

  factory.create = (request, done) => {
    const known = knownImports.get(request.dependencies[0]!);
    if (!known) return createAndRemember(request, done);
    fileSystemInfo.checkSnapshotValid(known.snapshot, (_error, isValid) => {
      if (!isValid) return createAndRemember(request, done);
      // Another import may have brought it in, and then its loaders may be running.
      if (!compilation.modules.has(known.module)) restore(known.module, factory);
      handedOut.add(known.module);
      done(null, resultOf(known));
    });
  };
}

function restore(module: NormalModule, factory: NormalModuleFactory): void {
  const { loaders, data } = madeWith(module);
  module.loaders = [...loaders];
  module.restoreFromUnsafeCache(data, factory);
}

/** The paths go along, so that they stay watched. webpack only iterates over them. */
const resultOf = ({ module, snapshot }: KnownImport) => ({
  module,
  fileDependencies: snapshot.getFileIterable() as Set<string>,
  contextDependencies: snapshot.getContextIterable() as Set<string>,
  missingDependencies: snapshot.getMissingIterable() as Set<string>,
});
