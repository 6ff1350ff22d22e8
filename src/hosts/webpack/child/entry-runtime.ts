// The runtime that a worker's entry chunk gets: where it is, where its files are, and how it
// starts.
import type { Chunk, Compilation } from 'webpack';
import type { StartUp } from '../../../core/codegen/description';
import {
  OWN_URL,
  ownUrlCode,
  publicPathCode,
  startCode,
} from '../../../core/codegen/worker-runtime';
import { pageOutput, targetsNode } from '../../common/webpack-like/read-config';
import type { Host } from '../../../core/options/worker-request';
import { NAME } from '../../../core/support/constants';
import { stepsToOutput } from '../../../core/support/urls';
import { addRuntimeCode, withChunkFields } from '../../common/webpack-like/internals/chunks';
import type { FilenameTemplate } from '../../../core/options/filename-template';
import { describeOutput } from '../../common/webpack-like/describe-output';
import type { WorkerPlan } from '../../../core/plan/worker-plan';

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
      holdEarlyMessages(compilation, chunk, needs, plan.host);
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
        stepsToOutput(compilation.outputOptions.path!, templateOf(compilation, chunk)),
      ),
    );
    return true;
  });
}

/** On Node a worker has the page's public path, but only an ES module can work out `auto`. */
export const findsOwnPublicPath = ({ compiler, outputOptions }: Compilation): boolean =>
  !targetsNode(compiler) || (pageOutput(compiler).publicPath === 'auto' && !outputOptions.module);

function describeStartUp({ compiler, outputOptions }: Compilation, plan: WorkerPlan): StartUp {
  const { publicPath } = pageOutput(compiler);
  return {
    scope: plan.scope,
    isInline: plan.inline,
    isModule: Boolean(outputOptions.module) || outputOptions.chunkFormat === 'module',
    configuredPublicPath: typeof publicPath === 'string' ? publicPath : undefined,
  };
}

/**
 * The template of a chunk's file. Only its folders matter here, and the chunk has no hashes yet.
 */
function templateOf({ outputOptions }: Compilation, chunk: Chunk): string {
  const template = (chunk.filenameTemplate ?? outputOptions.filename) as FilenameTemplate;
  const anyHashes = { hash: 'x', renderedHash: 'x', contentHash: { javascript: 'x' } };
  const text =
    typeof template === 'string'
      ? template
      : withChunkFields(chunk, anyHashes, () =>
          template({ chunk, hash: 'x', contentHashType: 'javascript' }),
        );
  return text.replaceAll('[name]', chunk.name ?? '');
}

export function hasAsyncEntry({ chunkGraph, moduleGraph }: Compilation, chunk: Chunk): boolean {
  return [...chunkGraph.getChunkEntryModulesIterable(chunk)].some((module) =>
    moduleGraph.isAsync(module),
  );
}

export function holdEarlyMessages(
  compilation: Compilation,
  chunk: Chunk,
  needs: Set<string>,
  host?: Host,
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
      host,
    );
  });
}
