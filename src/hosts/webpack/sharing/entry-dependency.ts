// The dependency on a shared worker's entry. In the code it becomes an object: the `id` of that
// worker's chunk, and where it is needed, a `stamp` of its content.
import type {
  AsyncDependenciesBlock,
  ChunkGraph,
  Compilation,
  Compiler,
  Dependency,
  Entrypoint,
} from 'webpack';
import type { Range } from '../../../core/analysis/syntax/text';
import { digest } from '../../../core/support/digest';
import { oncePerWebpack } from '../../common/webpack-like/internals/identity';
import type { DependencyTemplate, Webpack } from '../../common/webpack-like/internals/types';
import { mayBeBundledAgain } from '../../common/webpack-like/read-config';
import { fileDependency } from '../internals/dependencies';
import { contentHashOf, partsOf } from '../internals/modules';
import { makeSerializable } from '../internals/serializable';

type EntryDependency = Dependency & { range?: Range };

export const entryDependency = oncePerWebpack(
  (webpack: Webpack): new (request: string, range: Range) => EntryDependency => {
    class EntryDependency extends fileDependency(webpack) {
      declare range: Range;

      constructor(request: string, range: Range) {
        super(request);
        this.range = range;
      }

      override getReferencedExports() {
        return webpack.Dependency.NO_EXPORTS_REFERENCED;
      }

      override updateHash(
        ...[hash, { chunkGraph, runtimeTemplate }]: Parameters<Dependency['updateHash']>
      ) {
        if (runtimeTemplate && needsStamp(runtimeTemplate.compilation.compiler))
          hash.update(contentStamp(this, chunkGraph));
      }
    }
    makeSerializable(webpack, 'EntryDependency', EntryDependency);
    return EntryDependency;
  },
);

export const entryTemplate = ({ compiler }: Compilation): DependencyTemplate => ({
  apply(dependency, source, { chunkGraph }) {
    const [start, end] = (dependency as EntryDependency).range!;
    const id = entrypointOf(dependency, chunkGraph)?.getEntrypointChunk().id;
    const stamp = needsStamp(compiler) ? contentStamp(dependency, chunkGraph) : '';
    source.replace(start, end - 1, JSON.stringify({ id, stamp }));
  },
});

function entrypointOf(dependency: Dependency, chunkGraph: ChunkGraph): Entrypoint | undefined {
  const block = chunkGraph.moduleGraph.getParentBlock(dependency) as AsyncDependenciesBlock;
  return chunkGraph.getBlockChunkGroup(block) as Entrypoint | undefined;
}

/**
 * The dev server must update the page that started an edited worker, and a library's file holds the
 * worker's name.
 */
const needsStamp = (compiler: Compiler) => compiler.watchMode || mayBeBundledAgain(compiler);

/** webpack asks for a stamp at each hash and for the code. Every build has new entry points. */
const stamps = new WeakMap<Entrypoint, string>();

/** The stamp changes with any module of the worker. */
function contentStamp(dependency: Dependency, chunkGraph: ChunkGraph): string {
  const entrypoint = entrypointOf(dependency, chunkGraph);
  if (!entrypoint) return '';
  if (!stamps.has(entrypoint)) stamps.set(entrypoint, digestModules(entrypoint, chunkGraph));
  return stamps.get(entrypoint)!;
}

function digestModules(entrypoint: Entrypoint, chunkGraph: ChunkGraph): string {
  const chunks = new Set(entrypoint.chunks);
  for (const chunk of chunks) {
    for (const lazy of chunk.getAllAsyncChunks()) chunks.add(lazy);
    for (const nested of chunk.getAllReferencedAsyncEntrypoints())
      for (const part of nested.chunks) chunks.add(part);
  }
  const modules = [...chunks].flatMap((chunk) => chunkGraph.getChunkModules(chunk));
  return digest(modules.flatMap(partsOf).map(contentHashOf).sort().join()).slice(0, 16);
}
