// The runtime that a worker's entry chunk gets: where it is, where its files are, and how it starts.
import type { Chunk, Compilation } from 'webpack';
import { NAME } from '../support/constants';
import { pageOutput, targetsNode } from '../options/platform';
import outputRoot from '../runtime/output-root';
import replay from '../runtime/replay';
import runningScriptUrl from '../runtime/running-script-url';
import type { FilenameTemplate } from '../webpack/types';
import { folderDepth } from './names';
import type { WorkerPlan } from './plan';
import { addRuntimeCode } from './runtime-code';

/** A runtime requirement, and the expression that it provides: the URL of the running worker. */
export const OWN_URL = '__webpack_require__.workerUrl';

const ANY_HASH = { value: 'x' };

type StartUp = Pick<WorkerPlan, 'scope' | 'inline'>;

export function addStartUp(compilation: Compilation, startUpOf: (chunk: Chunk) => StartUp | undefined): void {
  const { RuntimeGlobals, RuntimeModule } = compilation.compiler.webpack;
  const requirements = compilation.hooks.runtimeRequirementInTree;

  requirements.for(OWN_URL).tap(NAME, (chunk, needs) => {
    const startUp = startUpOf(chunk);
    if (!startUp) return;
    needs.add(RuntimeGlobals.requireScope);
    addRuntimeCode(compilation, chunk, 'worker URL', RuntimeModule.STAGE_NORMAL, () => {
      return `${OWN_URL} = ${ownUrl(compilation, startUp)};`;
    });
  });

  if (targetsNode(compilation.compiler)) return;

  // Ahead of webpack's own tap, which it replaces.
  requirements.for(RuntimeGlobals.publicPath).tap({ name: NAME, stage: -1 }, (chunk, needs) => {
    const startUp = startUpOf(chunk);
    if (!startUp) return;
    needs.add(RuntimeGlobals.requireScope);
    if (!startUp.inline) needs.add(OWN_URL);
    addRuntimeCode(compilation, chunk, 'worker public path', RuntimeModule.STAGE_BASIC, () => {
      return `${RuntimeGlobals.publicPath} = ${publicPath(compilation, chunk, startUp)};`;
    });
    return true;
  });

  compilation.hooks.additionalTreeRuntimeRequirements.tap(NAME, (chunk, needs) => {
    // The events of a service worker cannot be replayed.
    if (startUpOf(chunk) && startUpOf(chunk)?.scope !== 'service-worker') holdEarlyMessages(compilation, chunk, needs);
  });
}

function ownUrl({ compiler, outputOptions }: Compilation, { scope, inline }: StartUp): string {
  if (outputOptions.module || outputOptions.chunkFormat === 'module') return `${outputOptions.importMetaName}.url`;
  if (targetsNode(compiler)) return inline ? '__workerUrl__' : 'require("url").pathToFileURL(__filename).href';
  if (inline) return 'typeof location === "object" ? location.href : ""';
  return scope === 'any' ? `(${runningScriptUrl})()` : 'self.__workerUrl__ || location.href';
}

/** The page found the worker under its public path, whatever that was at the time, so the worker's URL reveals it. */
function publicPath(compilation: Compilation, chunk: Chunk, { scope, inline }: StartUp): string {
  if (inline) return '__workerUrl__';
  const configured = pageOutput(compilation.compiler).publicPath;
  // A service worker stays on the site when its assets move to a CDN.
  if (scope === 'service-worker' && typeof configured === 'string' && /^(https?:)?\/\/[^[]*$/.test(configured)) {
    return `new URL(${JSON.stringify(configured)}, location.href).href`;
  }
  const template = (chunk.filenameTemplate ?? compilation.outputOptions.filename) as FilenameTemplate;
  // Only the folders matter, and the chunk has no hashes yet.
  const unhashed = Object.create(chunk, {
    hash: ANY_HASH,
    renderedHash: ANY_HASH,
    contentHash: { value: { javascript: 'x' } },
  });
  const file =
    typeof template === 'string' ? template : template({ chunk: unhashed, hash: 'x', contentHashType: 'javascript' });
  return `(${outputRoot})(${OWN_URL}, ${folderDepth(file)})`;
}

export function hasAsyncEntry({ chunkGraph, moduleGraph }: Compilation, chunk: Chunk): boolean {
  return [...chunkGraph.getChunkEntryModulesIterable(chunk)].some((module) => moduleGraph.isAsync(module));
}

export function holdEarlyMessages(compilation: Compilation, chunk: Chunk, needs: Set<string>): void {
  const { RuntimeGlobals, RuntimeModule } = compilation.compiler.webpack;
  const { chunkGraph } = compilation;
  const { startup, ensureChunk, ensureChunkIncludeEntries } = RuntimeGlobals;
  const loadsChunksFirst = chunk.getEntryOptions()?.chunkLoading && chunkGraph.hasChunkEntryDependentChunks(chunk);
  if (!loadsChunksFirst && !hasAsyncEntry(compilation, chunk)) return;

  // Older releases of webpack wait for the initial chunks of a module worker, and never ask for them.
  const importsChunks = loadsChunksFirst && chunk.getEntryOptions()?.chunkLoading === 'import';
  if (importsChunks) needs.add(ensureChunk).add(ensureChunkIncludeEntries);
  needs.add(startup).add(RuntimeGlobals.require);

  // After webpack's own wrappers of the start-up function, so that it encloses them.
  addRuntimeCode(compilation, chunk, 'worker start', RuntimeModule.STAGE_TRIGGER + 1, () => {
    const ids = JSON.stringify([...chunkGraph.getChunkEntryDependentChunksIterable(chunk)].map(({ id }) => id));
    const loadAndStart = `Promise.all(${ids}.map(function (id) { return ${ensureChunk}(id); })).then(start)`;
    const start = importsChunks ? `function () { return ${loadAndStart}; }` : 'start';
    return `var start = ${startup};\n${startup} = function () { return (${replay})(${start}); };`;
  });
}
