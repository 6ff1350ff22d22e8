// The runtime that a worker's entry chunk gets: where it is, where its files are, and how it starts.
import type { Chunk, Compilation, Compiler, WebpackError } from 'webpack';
import { describeOutput } from '../../child/describe-output';
import type { WorkerPlan } from '../../child/plan';
import { hasAsyncEntry } from '../../child/start-up';
import type { StartUp } from '../../codegen/description';
import { ownUrlCode, publicPathCode, startCode } from '../../codegen/start-up';
import { adviceOnLateServiceWorker } from '../../loader/advice';
import { checkModuleType, refusal } from '../../loader/refusal';
import { pageOutput, targetsNode } from '../../options/platform';
import { NAME } from '../../support/constants';
import { stepsToOutput } from '../../support/urls';
import { addRuntimeCode } from '../../webpack/chunks';
import type { FilenameTemplate } from '../../options/filename-template';

/** Whether a chunk is the entry of one of our workers. Its name is the plan's `uniqueName`. */
export const isWorkerChunk = (chunk: Chunk): boolean =>
  /\.[\da-f]{6}\.worker$/.test(chunk.name ?? '') && chunk.hasRuntime();

export function startSharedWorkers(compilation: Compilation): void {
  const { module, chunkFilename } = compilation.outputOptions;
  const startUp: StartUp = { scope: 'worker', isInline: false, isModule: Boolean(module) };
  const { RuntimeGlobals } = compilation.compiler.webpack;

  compilation.hooks.additionalTreeRuntimeRequirements.tap(NAME, (chunk, needs) => {
    allowTrustedUrls(compilation, needs);
    if (!isWorkerChunk(chunk)) return;
    checkEntry(compilation, chunk);
    holdEarlyMessages(compilation, chunk, needs);
  });
  if (targetsNode(compilation.compiler)) return;
  onFirstNeed(compilation, RuntimeGlobals.publicPath, (chunk) => {
    if (!isWorkerChunk(chunk)) return;
    addOwnUrl(compilation, chunk, startUp, chunkFilename!);
  });
}

/** The result is true once the worker has been compiled. */
export function startChildWorker(child: Compiler, plan: WorkerPlan): { usesPublicPath: boolean } {
  const { publicPath } = pageOutput(child);
  const { RuntimeGlobals } = child.webpack;
  const result = { usesPublicPath: false };
  const startUp: StartUp = {
    // A script that is started as a module has neither `import.meta` nor a URL from a shim.
    scope: plan.startsAsModule && plan.scope === 'worker' ? 'any' : plan.scope,
    isInline: plan.inline,
    isModule: false,
    configuredPublicPath: typeof publicPath === 'string' ? publicPath : undefined,
  };

  child.hooks.thisCompilation.tap(NAME, (compilation) => {
    compilation.hooks.additionalTreeRuntimeRequirements.tap(NAME, (chunk, needs) => {
      allowTrustedUrls(compilation, needs);
      checkEntry(compilation, chunk);
      if (plan.scope !== 'service-worker') holdEarlyMessages(compilation, chunk, needs);
      else if (hasAsyncEntry(compilation, chunk)) {
        // The events of a service worker cannot be replayed.
        compilation.warnings.push(refusal(adviceOnLateServiceWorker(plan.label)) as WebpackError);
      }
      // Any launcher in it may be one that starts this very worker.
      if (!needs.has(RuntimeGlobals.require) && !needs.has(RuntimeGlobals.requireScope)) return;
      addLast(compilation, chunk, 'worker URL', () =>
        ownUrlCode(describeOutput(compilation), startUp),
      );
    });
    if (targetsNode(child)) return;
    onFirstNeed(compilation, RuntimeGlobals.publicPath, (chunk) => {
      result.usesPublicPath = true;
      addOwnUrl(compilation, chunk, startUp, compilation.outputOptions.filename!);
    });
  });
  return result;
}

/** Rspack tells of a need again in each round of working them out. */
export function onFirstNeed(
  compilation: Compilation,
  requirement: string,
  action: (chunk: Chunk) => void,
): void {
  const seen = new Set<Chunk>();
  compilation.hooks.runtimeRequirementInTree.for(requirement).tap(NAME, (chunk) => {
    if (seen.has(chunk)) return;
    seen.add(chunk);
    action(chunk);
  });
}

/** Adds code after Rspack's own parts of the runtime, and before any chunk is loaded. */
export function addLast(
  compilation: Compilation,
  chunk: Chunk,
  name: string,
  render: () => string,
): void {
  const { STAGE_TRIGGER } = compilation.compiler.webpack.RuntimeModule;
  addRuntimeCode(compilation, chunk, name, STAGE_TRIGGER, render);
}

function checkEntry({ chunkGraph, errors }: Compilation, chunk: Chunk): void {
  for (const module of chunkGraph.getChunkEntryModulesIterable(chunk)) {
    try {
      checkModuleType(module);
    } catch (error) {
      errors.push(Object.assign(error as WebpackError, { module }));
    }
  }
}

/** A module has no name by which to ask for the page's Trusted Types policy. */
function allowTrustedUrls({ outputOptions, compiler }: Compilation, needs: Set<string>): void {
  if (outputOptions.trustedTypes) needs.add(compiler.webpack.RuntimeGlobals.createScriptUrl);
}

/** Replaces the public path that Rspack has set with the one that the worker's own URL reveals. */
function addOwnUrl(
  compilation: Compilation,
  chunk: Chunk,
  startUp: StartUp,
  template: FilenameTemplate,
): void {
  const output = describeOutput(compilation);
  // Only the folders of the name matter here, and the chunk has no hashes yet.
  const anyChunk = {
    id: 'x',
    name: chunk.name ?? 'x',
    hash: 'x',
    contentHash: { javascript: 'x' },
  };
  const name = typeof template === 'string' ? template : template({ chunk: anyChunk, hash: 'x' });
  const steps = stepsToOutput(compilation.outputOptions.path!, name);
  addLast(compilation, chunk, 'worker public path', () =>
    [ownUrlCode(output, startUp), publicPathCode(output, startUp, steps)].join('\n'),
  );
}

function holdEarlyMessages(compilation: Compilation, chunk: Chunk, needs: Set<string>): void {
  const { chunkGraph, compiler } = compilation;
  // A module imports its first chunks before it runs. A script loads them behind a promise.
  const loadsChunksFirst =
    !compilation.outputOptions.module && chunkGraph.hasChunkEntryDependentChunks(chunk);
  if (!loadsChunksFirst && !hasAsyncEntry(compilation, chunk)) return;
  needs.add(compiler.webpack.RuntimeGlobals.startup).add(compiler.webpack.RuntimeGlobals.require);
  addLast(compilation, chunk, 'worker start', () => startCode(describeOutput(compilation), []));
}
