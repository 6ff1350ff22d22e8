// What an entry chunk gets in its runtime. A worker's learns where it is and where its files are,
// and holds its messages while it starts. Under hot updates, the page's follows its workers.
import type { Chunk, WebpackError } from 'webpack';
import type { StartUp } from '../../core/codegen/description';
import { helperCode } from '../../core/codegen/helpers';
import { ownUrlCode, publicPathCode, startCode } from '../../core/codegen/worker-runtime';
import type { Bootstrap } from '../../core/options/worker-request';
import { adviceOnLateServiceWorker, checkModuleType, refusal } from '../../core/plan/advice';
import type { WorkerPlan } from '../../core/plan/worker-plan';
import {
  describeStartUp,
  findsOwnPublicPath,
  hasAsyncEntry,
  stepsFromFile,
} from '../common/webpack-like/entry-chunk';
import { addRuntimeCode } from '../common/webpack-like/internals/chunks';
import { describeOutput } from '../common/webpack-like/read-config';
import { idsCode, stampsCode } from './chunk-module';
import { hasRspackHotUpdates } from './internals';
import { orderIn } from './requests';
import { isWorkerChunk, namesFilesApart, type Entry } from './runtime-chunks';
import { surveyWorkers } from './survey';
import { idsOfWorkers } from './worker-chunks';

export function startInPage(entry: Entry): void {
  const { outputOptions, compiler } = entry.compilation;
  const isWorker = isWorkerChunk(entry.chunk);
  const isModule = Boolean(outputOptions.module);
  if (isWorker) startWorker(entry, { scope: 'worker', isInline: false, isModule });
  findWorkers(entry);
  if (hasRspackHotUpdates(compiler)) followWorkers(entry, isWorker);
}

function findWorkers(entry: Entry): void {
  const { compilation, chunk, needs } = entry;
  const { getChunkScriptFilename, requireScope } = compilation.compiler.webpack.RuntimeGlobals;
  const ids = idsOfWorkers(compilation, chunk);
  if (ids.length > 0) {
    needs.add(requireScope);
    addLast(entry, 'worker chunks', () => idsCode(Object.fromEntries(ids)));
  }
  if (namesFilesApart.has(compilation) && needs.has(requireScope)) {
    needs.add(getChunkScriptFilename);
    addLast(entry, 'worker scriptFile', () => helperCode('scriptFile'));
  }
}

export function startInChild(entry: Entry, plan: WorkerPlan): void {
  const { compilation, chunk } = entry;
  if (plan.scope === 'service-worker' && hasAsyncEntry(compilation, chunk)) {
    compilation.warnings.push(refusal(adviceOnLateServiceWorker(plan.label)) as WebpackError);
  }
  const startUp = describeStartUp(compilation, plan);
  // A script that is started as a module has neither `import.meta` nor a URL from a shim.
  const isScriptAsModule = plan.startsAsModule && plan.scope === 'worker' && !startUp.isModule;
  startWorker(entry, isScriptAsModule ? { ...startUp, scope: 'any' } : startUp);
}

/** Adds code after Rspack's own parts of the runtime, and before any chunk is loaded. */
function addLast({ compilation, chunk }: Entry, name: string, render: () => string): void {
  const { RuntimeModule, RuntimeGlobals } = compilation.compiler.webpack;
  const { requireScope } = RuntimeGlobals;
  // With `runtimeMode: 'rspack'`, only modules have webpack's name for the runtime.
  const alias = requireScope.startsWith('__webpack')
    ? ''
    : `var __webpack_require__ = ${requireScope};\n`;
  addRuntimeCode(compilation, chunk, name, RuntimeModule.STAGE_TRIGGER, () => alias + render());
}

function startWorker(entry: Entry, startUp: StartUp): void {
  const { compilation, needs } = entry;
  const { RuntimeGlobals } = compilation.compiler.webpack;
  const output = describeOutput(compilation);
  checkEntryModules(entry);

  const parts: string[] = [];
  const setsPublicPath = usesPublicPath(entry);
  // In a child compiler, a launcher may be one that starts this very worker.
  const mayStartItself = compilation.compiler.isChild() && needs.has(RuntimeGlobals.require);
  if (setsPublicPath || mayStartItself) parts.push(ownUrlCode(output, startUp));
  if (setsPublicPath) parts.push(publicPathCode(output, startUp, stepsToOutputFrom(entry)));
  // The events of a service worker cannot be replayed.
  if (startUp.scope !== 'service-worker' && startsAsynchronously(entry)) {
    needs.add(RuntimeGlobals.startup).add(RuntimeGlobals.require);
    parts.push(startCode(output, [], bootstrapOf(entry)));
  }
  if (parts.length === 0) return;
  needs.add(RuntimeGlobals.requireScope);
  addLast(entry, 'worker start', () => parts.join('\n'));
}

function bootstrapOf({ compilation, chunk }: Entry): Bootstrap | undefined {
  const [first] = compilation.chunkGraph.getChunkEntryModulesIterable(chunk);
  const order = first && orderIn(first.identifier());
  return order?.kind === 'bootstrap' ? order.bootstrap : undefined;
}

function checkEntryModules({ compilation: { chunkGraph, errors }, chunk }: Entry): void {
  for (const module of chunkGraph.getChunkEntryModulesIterable(chunk)) {
    try {
      checkModuleType(module);
    } catch (error) {
      errors.push(Object.assign(error as WebpackError, { module }));
    }
  }
}

/** The parts of the runtime that load files ask for the public path only later. */
export function usesPublicPath({ compilation, chunk, needs }: Entry): boolean {
  if (!findsOwnPublicPath(compilation)) return false;
  const { publicPath, ensureChunk, instantiateWasm } = compilation.compiler.webpack.RuntimeGlobals;
  return (
    [publicPath, ensureChunk, instantiateWasm].some((need) => needs.has(need)) ||
    compilation.chunkGraph.hasChunkEntryDependentChunks(chunk)
  );
}

function startsAsynchronously({ compilation, chunk }: Entry): boolean {
  // A module imports its first chunks before it runs. A script loads them behind a promise.
  const loadsChunksFirst =
    !compilation.outputOptions.module && compilation.chunkGraph.hasChunkEntryDependentChunks(chunk);
  return loadsChunksFirst || hasAsyncEntry(compilation, chunk);
}

function stepsToOutputFrom({ compilation, chunk }: Entry): string[] {
  const { filename, chunkFilename } = compilation.outputOptions;
  // Rspack names its own workers as it does lazy chunks.
  const template = compilation.compiler.isChild() ? filename! : chunkFilename!;
  return stepsFromFile(compilation, template, changeable(chunk));
}

/** Rspack's chunks cannot be changed. This has a chunk's members, and keeps changes to itself. */
const changeable = (chunk: Chunk) =>
  new Proxy({} as Chunk, {
    get(changes, key) {
      const member: unknown = Reflect.get(Object.hasOwn(changes, key) ? changes : chunk, key);
      return typeof member === 'function' ? (member.bind(chunk) as unknown) : member;
    },
  });

/** Tells the page which workers have changed, so that no thread goes on running old code. */
function followWorkers(entry: Entry, isWorker: boolean): void {
  // A hot update runs only the parts that have changed, so these two must be apart.
  addLast(entry, 'worker followThreads', () => helperCode('followThreads'));
  addLast(entry, 'worker stamps', () =>
    stampsCode(isWorker ? {} : surveyWorkers(entry.compilation).stamps),
  );
}
