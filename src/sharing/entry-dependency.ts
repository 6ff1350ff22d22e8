// The dependency on a shared worker's entry. In the code it becomes the name of that worker's file.
import type { AsyncDependenciesBlock, ChunkGraph, Compilation, Dependency, Entrypoint } from 'webpack';
import { digest } from '../support/digest';
import { memoize } from '../support/memoize';
import { makeSerializable } from '../webpack/serializable';
import type { DependencyTemplate, Range, Webpack } from '../webpack/types';

type EntryDependency = Dependency & { range?: Range };

export const entryDependency = memoize((webpack: Webpack): new (request: string, range: Range) => EntryDependency => {
  class EntryDependency extends webpack.dependencies.ModuleDependency {
    constructor(request: string, range: Range) {
      super(request);
      this.range = range;
    }

    override get type() {
      return 'new Worker()';
    }

    override get category() {
      return 'worker';
    }

    override getReferencedExports() {
      return webpack.Dependency.NO_EXPORTS_REFERENCED;
    }

    override updateHash(...[hash, { chunkGraph, runtimeTemplate }]: Parameters<Dependency['updateHash']>) {
      if (runtimeTemplate?.compilation.compiler.watchMode) hash.update(contentStamp(this, chunkGraph));
    }
  }
  makeSerializable(webpack, 'EntryDependency', EntryDependency);
  return EntryDependency;
});

export const entryTemplate = ({ compiler }: Compilation): DependencyTemplate => ({
  apply(dependency, source, { chunkGraph, runtimeRequirements }) {
    const { getChunkScriptFilename } = compiler.webpack.RuntimeGlobals;
    const [start, end] = (dependency as EntryDependency).range!;
    const id = JSON.stringify(entrypointOf(dependency, chunkGraph)?.getEntrypointChunk().id);
    const stamp = compiler.watchMode ? ` /* ${contentStamp(dependency, chunkGraph)} */` : '';
    runtimeRequirements.add(getChunkScriptFilename);
    source.replace(start, end - 1, `${getChunkScriptFilename}(${id})${stamp}`);
  },
});

function entrypointOf(dependency: Dependency, chunkGraph: ChunkGraph): Entrypoint | undefined {
  const block = chunkGraph.moduleGraph.getParentBlock(dependency) as AsyncDependenciesBlock;
  return chunkGraph.getBlockChunkGroup(block) as Entrypoint | undefined;
}

/** Changes with any module of the worker, so that the dev server updates the page that started it. */
function contentStamp(dependency: Dependency, chunkGraph: ChunkGraph): string {
  const chunks = new Set(entrypointOf(dependency, chunkGraph)?.chunks);
  for (const chunk of chunks) {
    for (const lazy of chunk.getAllAsyncChunks()) chunks.add(lazy);
    for (const nested of chunk.getAllReferencedAsyncEntrypoints()) for (const part of nested.chunks) chunks.add(part);
  }
  const modules = [...chunks].flatMap((chunk) => chunkGraph.getChunkModules(chunk));
  return digest(
    modules
      .map(({ buildInfo }) => buildInfo?.hash)
      .sort()
      .join(),
  ).slice(0, 16);
}
