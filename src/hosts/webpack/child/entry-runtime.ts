// The runtime that a worker's entry chunk gets: where it is, where its files are, and how it
// starts.
import type { Chunk, Compilation } from 'webpack';
import {
  OWN_URL,
  ownUrlCode,
  publicPathCode,
  startCode,
} from '../../../core/codegen/worker-runtime';
import type { Bootstrap } from '../../../core/options/worker-request';
import type { WorkerPlan } from '../../../core/plan/worker-plan';
import { NAME } from '../../../core/support/constants';
import {
  describeStartUp,
  findsOwnPublicPath,
  hasAsyncEntry,
  stepsFromFile,
} from '../../common/webpack-like/entry-chunk';
import { addRuntimeCode } from '../../common/webpack-like/internals/chunks';
import { describeOutput } from '../../common/webpack-like/read-config';

export function addStartUp(
  compilation: Compilation,
  planOf: (chunk: Chunk) => WorkerPlan | undefined,
): void {
  const output = describeOutput(compilation);
  const startUpOf = (chunk: Chunk) => {
    const plan = planOf(chunk);
    return plan && describeStartUp(compilation, plan);
  };
  const { RuntimeGlobals, RuntimeModule } = compilation.compiler.webpack;
  const requirements = compilation.hooks.runtimeRequirementInTree;

  requirements.for(OWN_URL).tap(NAME, (chunk, needs) => {
    const startUp = startUpOf(chunk);
    if (!startUp) return;
    needs.add(RuntimeGlobals.requireScope);
    addRuntimeCode(compilation, chunk, 'worker URL', RuntimeModule.STAGE_NORMAL, () =>
      ownUrlCode(output, startUp),
    );
  });

  compilation.hooks.additionalTreeRuntimeRequirements.tap(NAME, (chunk, needs) => {
    const plan = planOf(chunk);
    // The events of a service worker cannot be replayed.
    if (plan && plan.scope !== 'service-worker')
      holdEarlyMessages(compilation, chunk, needs, plan.bootstrap);
  });

  if (!findsOwnPublicPath(compilation)) return;

  // This tap runs ahead of webpack's own, which it replaces.
  requirements.for(RuntimeGlobals.publicPath).tap({ name: NAME, stage: -1 }, (chunk, needs) => {
    const startUp = startUpOf(chunk);
    if (!startUp) return;
    needs.add(RuntimeGlobals.requireScope);
    if (!startUp.isInline) needs.add(OWN_URL);
    addRuntimeCode(compilation, chunk, 'worker public path', RuntimeModule.STAGE_BASIC, () =>
      publicPathCode(
        output,
        startUp,
        stepsFromFile(
          compilation,
          chunk.filenameTemplate ?? compilation.outputOptions.filename!,
          chunk,
        ),
      ),
    );
    return true;
  });
}

export function holdEarlyMessages(
  compilation: Compilation,
  chunk: Chunk,
  needs: Set<string>,
  bootstrap?: Bootstrap,
): void {
  const { RuntimeGlobals, RuntimeModule } = compilation.compiler.webpack;
  const { chunkGraph } = compilation;
  const chunkLoading = chunk.getEntryOptions()?.chunkLoading;
  const loadsChunksFirst = chunkLoading && chunkGraph.hasChunkEntryDependentChunks(chunk);
  if (!loadsChunksFirst && !hasAsyncEntry(compilation, chunk)) return;

  // Older releases of webpack wait for the initial chunks of a module worker, and never ask for
  // them.
  const importsChunks = loadsChunksFirst && chunkLoading === 'import';
  if (importsChunks)
    needs.add(RuntimeGlobals.ensureChunk).add(RuntimeGlobals.ensureChunkIncludeEntries);
  needs.add(RuntimeGlobals.startup).add(RuntimeGlobals.require);

  // After webpack's own wrappers of the start-up function, so that it encloses them.
  addRuntimeCode(compilation, chunk, 'worker start', RuntimeModule.STAGE_TRIGGER + 1, () => {
    const chunksFirst = importsChunks
      ? [...chunkGraph.getChunkEntryDependentChunksIterable(chunk)]
      : [];
    return startCode(
      describeOutput(compilation),
      chunksFirst.map(({ id }) => id),
      bootstrap,
    );
  });
}
