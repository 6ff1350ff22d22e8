// `share: true`: a worker becomes an entry of the page's own compilation, where `splitChunks` can
// see its modules.
import { callbackify } from 'node:util';
import type { Chunk, Compilation, Compiler } from 'webpack';
import { MARKERS } from '../../../core/codegen/code-writer';
import { entryFilename, mapTemplate } from '../../../core/plan/file-names';
import { NAME } from '../../../core/support/constants';
import { isChunkCircle } from '../../common/webpack-like/internals/messages';
import type { FactoryRequest, Parser } from '../../common/webpack-like/internals/types';
import { targetOf, targetsNode } from '../../common/webpack-like/read-config';
import type { WorkerPluginOptions } from '../../common/webpack-like/settings';
import { addStartUp } from '../child/entry-runtime';
import { noticeLostExternals } from '../child/externals';
import type { WebpackPlan } from '../child/result';
import { planOf } from '../launchers/launchers';
import { stateOf } from '../state';
import { entryDependency, entryTemplate } from './entry-dependency';

/** The plans of a compilation's shared workers, by the names of their chunks. */
type Plans = Map<unknown, WebpackPlan>;

export function shareWorkers(compiler: Compiler, options: WorkerPluginOptions): void {
  const EntryDependency = entryDependency(compiler.webpack);
  compiler.hooks.afterEnvironment.tap(NAME, () => checkType(compiler, options));

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    const plans = stateOf(compilation).sharedPlans;
    const create = callbackify(async ({ dependencies }: FactoryRequest) => {
      const plan = planOf(compilation, compilation.moduleGraph.getParentModule(dependencies[0]!)!);
      return plan.createEntry(compilation);
    });
    compilation.dependencyFactories.set(EntryDependency, { create });
    compilation.dependencyTemplates.set(EntryDependency, entryTemplate(compilation));
    addStartUp(compilation, (chunk) => plans.get(chunk.name));
    compilation.hooks.afterOptimizeChunks.tap(NAME, () => {
      const workers = compilation.asyncEntrypoints
        .map((entrypoint) => entrypoint.getEntrypointChunk())
        .filter(({ name }) => plans.has(name));
      nameWorkers(compilation, workers, plans);
      for (const chunk of workers) noticeLostExternals(compilation, chunk.getAllReferencedChunks());
    });
    compilation.params.normalModuleFactory.hooks.parser
      .for('javascript/auto')
      .tap(NAME, (parser: Parser) => addEntriesForMarkers(compilation, parser));
  });
}

function checkType(
  compiler: Compiler,
  { preserveTypeModule, workerType }: WorkerPluginOptions,
): void {
  const { module, workerChunkLoading } = compiler.options.output;
  if (module && workerChunkLoading === 'import-scripts') {
    throw new Error(
      `${NAME}: with \`share\` and output.module, workers are modules, which have no importScripts. Set ` +
        "output.chunkFormat to 'module' and output.workerChunkLoading to 'import'.",
    );
  }
  const wanted = workerType ?? (preserveTypeModule ? 'module' : undefined);
  const pageType = module ? 'module' : 'classic';
  if (!wanted || wanted === pageType || targetsNode(compiler)) return;
  throw new Error(
    `${NAME}: with \`share\`, workers load the page's chunks, so they cannot have the type ` +
      `"${wanted}". Remove \`${workerType ? 'workerType' : 'preserveTypeModule'}\`, or change ` +
      'output.module.',
  );
}

function addEntriesForMarkers(compilation: Compilation, parser: Parser): void {
  const { webpack } = compilation.compiler;
  const { workerChunkLoading, workerWasmLoading } = compilation.outputOptions;

  parser.hooks.expression.for(MARKERS.chunk).tap(NAME, (node) => {
    const { module } = parser.state;
    const { uniqueName: name, label } = planOf(compilation, module);
    const entryOptions = {
      name,
      chunkLoading: workerChunkLoading,
      wasmLoading: workerWasmLoading,
      worker: true,
    };
    const block = new webpack.AsyncDependenciesBlock({ name, entryOptions }, { name }, name);
    block.addDependency(new (entryDependency(webpack))(label, node.range!));
    module.addBlock(block);
    return true;
  });
}

function nameWorkers(compilation: Compilation, workers: Chunk[], plans: Plans): void {
  const { compiler } = compilation;
  const rings = new Set(workers.filter(startsItself));

  for (const chunk of workers) {
    const template = entryFilename(plans.get(chunk.name)!, targetOf(compiler));
    // Each file of a ring holds the name of the next, so none can be named after its content.
    chunk.filenameTemplate = rings.has(chunk)
      ? mapTemplate(template, (text) => text.replace(/\[(content|chunk)hash/g, '[fullhash'))
      : template;
  }

  if (
    workers.some(
      ({ filenameTemplate }) =>
        typeof filenameTemplate !== 'string' || /\[(full)?hash/.test(filenameTemplate),
    )
  ) {
    const { getChunkScriptFilename, getFullHash } = compiler.webpack.RuntimeGlobals;
    compilation.hooks.runtimeRequirementInTree
      .for(getChunkScriptFilename)
      .tap({ name: NAME, stage: -1 }, (_chunk, needs) => void needs.add(getFullHash));
  }
  if (rings.size > 0) {
    compilation.hooks.afterHash.tap(NAME, () => {
      compilation.warnings = compilation.warnings.filter((warning) => !isChunkCircle(warning));
    });
  }
  if (
    workers.length > 0 &&
    !targetsNode(compiler) &&
    compilation.outputOptions.globalObject === 'window'
  ) {
    const message =
      `${NAME}: with \`share\`, workers load the page's chunks, and those cannot run in a ` +
      "worker while output.globalObject is 'window'. Set it to 'self'.";
    compilation.errors.push(new compiler.webpack.WebpackError(message));
  }
}

/** Directly, or through other workers. */
function startsItself(worker: Chunk): boolean {
  const startedBy = (chunk: Chunk) =>
    [...chunk.getAllReferencedAsyncEntrypoints()].map((entry) => entry.getEntrypointChunk());
  const reached = new Set(startedBy(worker));
  for (const chunk of reached) for (const next of startedBy(chunk)) reached.add(next);
  return reached.has(worker);
}
