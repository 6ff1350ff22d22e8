// What the start-up code of a worker's entry chunk depends on.
import type { Chunk, Compilation } from 'webpack';
import type { StartUp } from '../../../core/codegen/description';
import type { FilenameTemplate } from '../../../core/options/plugin-options';
import { folderOf } from '../../../core/plan/file-names';
import type { WorkerPlan } from '../../../core/plan/worker-plan';
import { stepsToOutput } from '../../../core/support/urls';
import { pageOutput, targetsNode } from './read-config';

/** On Node a worker has the page's public path, but only an ES module can work out `auto`. */
export const findsOwnPublicPath = ({ compiler, outputOptions }: Compilation): boolean =>
  !targetsNode(compiler) || (pageOutput(compiler).publicPath === 'auto' && !outputOptions.module);

export function describeStartUp(
  { compiler, outputOptions }: Compilation,
  plan: WorkerPlan,
): StartUp {
  const { publicPath } = pageOutput(compiler);
  return {
    scope: plan.scope,
    isInline: plan.inline,
    isModule: Boolean(outputOptions.module) || outputOptions.chunkFormat === 'module',
    configuredPublicPath: typeof publicPath === 'string' ? publicPath : undefined,
  };
}

export function hasAsyncEntry({ chunkGraph, moduleGraph }: Compilation, chunk: Chunk): boolean {
  return [...chunkGraph.getChunkEntryModulesIterable(chunk)].some((module) =>
    moduleGraph.isAsync(module),
  );
}

/** The steps from the file that `template` names to the output folder. */
export const stepsFromFile = (
  { outputOptions }: Compilation,
  template: FilenameTemplate,
  chunk: { name?: string | null },
) => stepsToOutput(outputOptions.path!, `${folderOf(template, chunk)}file`);
