// The format and the chunk loading of a worker's compiler.
import type { Compiler } from 'webpack';
import { inlineImportCode } from '../../../core/codegen/worker-runtime';
import { chunkFilename, entryFilename, entryFolder } from '../../../core/plan/file-names';
import { isOneScript, type WorkerPlan } from '../../../core/plan/worker-plan';
import type { OutputOptions } from './internals/types';
import { pageOutput, platformOf, targetOf, targetsNode } from './read-config';
import { getSettings } from './settings';

/**
 * The `output` of a worker's compiler: its format and its chunk loading always match how it is
 * started.
 */
export function workerOutput(plan: WorkerPlan, parent: Compiler): OutputOptions {
  const target = targetOf(parent);
  return {
    ...pageOutput(parent),
    filename: entryFilename(plan, target),
    chunkFilename: chunkFilename(plan, target),
    // Newer releases name their own workers by this, and one inside ours would clash with the
    // page's.
    ...('workerChunkFilename' in pageOutput(parent) && {
      workerChunkFilename: chunkFilename(plan, target),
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
  const folder = entryFolder({ ...plan, inline: false }, targetOf(parent)) ?? '';
  return inlineImportCode(platformOf(parent), folder);
}

const mayLoadChunks = ({ asyncChunks, workerChunkLoading }: OutputOptions) =>
  asyncChunks !== false && workerChunkLoading !== false;

/** A page of ES modules has no wrapper function, but its workers that are scripts need one. */
function scriptFormat(parent: Compiler): Partial<OutputOptions> {
  const { module, iife } = pageOutput(parent);
  return { module: false, iife: module || iife, scriptType: false };
}

function nodeFormat(plan: WorkerPlan, parent: Compiler): Partial<OutputOptions> {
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

function webFormat(plan: WorkerPlan, parent: Compiler): Partial<OutputOptions> {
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
