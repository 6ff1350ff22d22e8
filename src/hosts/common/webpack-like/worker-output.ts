// The format and the chunk loading of a worker's compiler.
import type { Compiler } from 'webpack';
import { inlineImportCode } from '../../../core/codegen/worker-runtime';
import { pageOutput, platformOf, targetsNode } from './read-config';
import { getSettings } from './settings';
import { applyChunkFormat } from '../../webpack/internals/chunk-formats';
import type { Output } from './internals/types';
import { chunkFilename, entryFilename, entryFolder } from '../../../core/plan/file-names';
import { isOneScript, type WorkerPlan } from '../../../core/plan/worker-plan';

/**
 * The `output` of a worker's compiler: its format and its chunk loading always match how it is
 * started.
 */
export function workerOutput(plan: WorkerPlan, parent: Compiler): Output {
  return {
    ...pageOutput(parent),
    filename: entryFilename(plan, parent),
    chunkFilename: chunkFilename(plan, parent),
    // Newer releases name their own workers by this, and one inside ours would clash with the
    // page's.
    ...('workerChunkFilename' in pageOutput(parent) && {
      workerChunkFilename: chunkFilename(plan, parent),
    }),
    library: plan.keepsExports
      ? { type: pageOutput(parent).module ? 'module' : 'commonjs2' }
      : undefined,
    enabledLibraryTypes: [],
    asyncChunks: !isOneScript(plan) && mayLoadChunks(pageOutput(parent)),
    wasmLoading: pageOutput(parent).workerWasmLoading,
    ...(plan.inline && { importFunctionName: inlineImport(plan, parent) }),
    ...(targetsNode(parent) ? nodeFormat(plan, parent) : webFormat(plan, parent)),
  };
}

function inlineImport(plan: WorkerPlan, parent: Compiler): string | undefined {
  const { importFunctionName } = pageOutput(parent);
  if (importFunctionName !== 'import') return importFunctionName;
  const folder = entryFolder({ ...plan, inline: false }, parent) ?? '';
  return inlineImportCode(platformOf(parent), folder);
}

const mayLoadChunks = ({ asyncChunks, workerChunkLoading }: Output) =>
  asyncChunks !== false && workerChunkLoading !== false;

/** A page of ES modules has no wrapper function, but its workers that are scripts need one. */
function scriptFormat(parent: Compiler): Partial<Output> {
  const { module, iife } = pageOutput(parent);
  return { module: false, iife: module || iife, scriptType: false };
}

function nodeFormat(plan: WorkerPlan, parent: Compiler): Partial<Output> {
  const { module, workerChunkLoading } = pageOutput(parent);
  if (module && !plan.inline) return { chunkFormat: 'module', chunkLoading: 'import' };
  const chunkLoading = workerChunkLoading === 'async-node' ? 'async-node' : 'require';
  return {
    ...scriptFormat(parent),
    chunkFormat: 'commonjs',
    chunkLoading,
    workerChunkLoading: chunkLoading,
  };
}

function webFormat(plan: WorkerPlan, parent: Compiler): Partial<Output> {
  const { module, environment } = pageOutput(parent);
  const ownGlobal = platformOf(parent) === 'universal' ? 'globalThis' : 'self';
  const common = {
    globalObject: getSettings(parent).options.globalObject || ownGlobal,
    publicPath: 'auto',
  };
  if (isOneScript(plan) || !plan.startsAsModule) {
    const chunkLoading = isOneScript(plan) ? false : 'import-scripts';
    return {
      ...common,
      ...scriptFormat(parent),
      chunkFormat: 'array-push',
      chunkLoading,
      workerChunkLoading: 'import-scripts',
    };
  }
  return {
    ...common,
    chunkFormat: 'module',
    chunkLoading: 'import',
    scriptType: 'module',
    ...(!module && {
      iife: true,
      environment: { ...environment, dynamicImport: true, dynamicImportInWorker: true },
    }),
  };
}

/** webpack sets up formats and loading for the root compiler only. */
export function enableOutput(child: Compiler): void {
  const { webpack } = child;
  const { chunkLoading, workerChunkLoading, wasmLoading, library } = child.options.output;
  applyChunkFormat(child);
  for (const type of [chunkLoading, workerChunkLoading]) {
    if (type) new webpack.javascript.EnableChunkLoadingPlugin(type).apply(child);
  }
  if (library) new webpack.library.EnableLibraryPlugin(library.type).apply(child);
  if (wasmLoading) new webpack.wasm.EnableWasmLoadingPlugin(wasmLoading).apply(child);
}
