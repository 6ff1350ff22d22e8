// Reads from a worker's compilation all that is needed later, so that the compilation itself can be
// let go.
import type { Chunk, Compilation, WebpackError } from 'webpack';
import { adviceOnRemote } from '../../../core/plan/advice';
import { waysFrom } from '../../../core/plan/rings';
import type { WorkerPlan } from '../../../core/plan/worker-plan';
import { NAME } from '../../../core/support/constants';
import { readChild, type ChildResult } from '../../common/webpack-like/child-result';
import { hasAsyncEntry } from '../../common/webpack-like/entry-chunk';
import { isDefineConflict, type Diagnostic } from '../../common/webpack-like/internals/messages';
import { hasRemotes } from '../../common/webpack-like/internals/taps';
import type { FactoryResult } from '../../common/webpack-like/internals/types';
import { importTrailOf, type ImportTrail } from '../internals/import-trails';
import { recordChunk, type ChunkRecord } from '../internals/records';
import { takeUnusedConfig, type UnusedConfig } from '../internals/unused-config';
import { stateOf } from '../state';
import type { Finished } from './taps/asset-taps';

export interface BuiltWorker extends ChildResult {
  /** What plugins have collected from its modules. The page's file of the same name comes first. */
  collected: Finished['collected'];
  chunks: ChunkRecord[];
  /** The workers that it starts. Their files are not among its own. */
  nested: BuiltWorker[];
  /**
   * The taps, by name, that have processed its files already, and so must pass over them in the
   * page.
   */
  finishedBy: string[];
  usesPublicPath: boolean;
  startsAsynchronously: boolean;
  errors: Diagnostic[];
  warnings: Diagnostic[];
  /** The imports that lead to the modules of those errors and warnings. */
  importTrails: ImportTrail[];
  unusedConfig: UnusedConfig;
}

/** Gives some workers and all those that they start, each once. */
export const withNested = (workers: BuiltWorker[]): BuiltWorker[] => [
  ...waysFrom(workers, ({ nested }) => nested).keys(),
];

/**
 * Every worker's entry has this one name, because webpack caches a module's code under the name of
 * its entry.
 */
export const entryChunkOf = (compilation: Compilation): Chunk =>
  compilation.entrypoints.get(NAME)!.getEntrypointChunk();

/** A compilation, and those that loaders and plugins have run below it. */
export const withDescendants = (compilation: Compilation): Compilation[] => [
  compilation,
  ...compilation.children.flatMap(withDescendants),
];

/** Lets plugins and stats tell a worker's files from the page's. */
export function markAssets(compilation: Compilation): void {
  for (const { name, source } of compilation.getAssets())
    compilation.updateAsset(name, source, { worker: true });
}

export function readResult(
  compilation: Compilation,
  plan: WorkerPlan,
  finished: Finished,
): BuiltWorker {
  const { RuntimeGlobals } = compilation.compiler.webpack;
  const entry = entryChunkOf(compilation);
  const file = [...entry.files][0] ?? '';
  const nameOf = (chunk: Chunk) =>
    chunk === entry ? plan.uniqueName : `${plan.uniqueName}.${chunk.name ?? chunk.id}`;

  const chunks = [...compilation.chunks].map((chunk) =>
    recordChunk(compilation, chunk, nameOf(chunk)),
  );
  const isEmitted = (name: string) => !plan.inline || name !== file;

  return {
    ...readChild(compilation, plan, file, finished.untouched),
    collected: finished.collected,
    chunks: chunks.map((chunk) => ({ ...chunk, files: chunk.files.filter(isEmitted) })),
    nested: [...stateOf(compilation).used.keys()],
    finishedBy: [...finished.byCopiedPlugins],
    usesPublicPath: compilation.chunkGraph
      .getTreeRuntimeRequirements(entry)
      .has(RuntimeGlobals.publicPath),
    startsAsynchronously: hasAsyncEntry(compilation, entry),
    ...readDiagnostics(compilation),
  };
}

function readDiagnostics(compilation: Compilation) {
  const unusedConfig = takeUnusedConfig(compilation);
  const family = withDescendants(compilation);
  const errors = family.flatMap((each) => each.getErrors());
  if (hasRemotes(compilation.compiler)) {
    for (const error of errors) {
      if (error instanceof Error) error.message += adviceOnRemote(error.message);
    }
  }
  // A define for workers only is meant to differ from the page's.
  const warnings = family
    .flatMap((each) => each.getWarnings())
    .filter((warning) => !isDefineConflict(warning));

  const faulty = [...errors, ...warnings].flatMap(
    (problem) => (problem as WebpackError).module ?? [],
  );
  const importTrails = [...new Set(faulty)].map((module) => ({
    module,
    imports: importTrailOf(compilation, module),
  }));
  return { errors, warnings, importTrails, unusedConfig };
}

/** A plan with the means for webpack to carry it out. */
export interface WebpackPlan extends WorkerPlan {
  /** Makes the worker's first module in the compilation that is to build it. */
  createEntry(compilation: Compilation): Promise<FactoryResult>;
}
