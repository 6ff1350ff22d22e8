// Reads from a worker's compilation all that is needed later, so that the compilation itself can be
// let go.
import type { Asset, Chunk, Compilation, WebpackError } from 'webpack';
import { NAME } from '../../../core/support/constants';
import { stateOf } from '../state';
import { importTrailOf, type ImportTrail } from '../internals/import-trails';
import { recordChunk, type ChunkRecord } from '../internals/records';
import { takeUnusedConfig, type UnusedConfig } from '../internals/unused-config';
import { isDefineConflict, type Diagnostic } from '../../common/webpack-like/internals/messages';
import type { Finished } from './taps/asset-taps';
import { takeScript, type InlineScript } from '../../common/webpack-like/inline-script';
import type { WorkerPlan } from '../../../core/plan/worker-plan';
import { hasAsyncEntry } from './entry-runtime';

export interface BuiltWorker {
  /** The name of the file to start it from. */
  file: string;
  /** An inline worker's code, which is not among `assets`. */
  script?: InlineScript;
  assets: Asset[];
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
  hash: string;
  usesPublicPath: boolean;
  startsAsynchronously: boolean;
  errors: Diagnostic[];
  warnings: Diagnostic[];
  notices: string[];
  /** The imports that lead to the modules of those errors and warnings. */
  importTrails: ImportTrail[];
  unusedConfig: UnusedConfig;
  dependencies: Record<'files' | 'contexts' | 'missing' | 'build', Set<string>>;
}

/** Gives some workers and all those that they start, each once. */
export function withNested(workers: BuiltWorker[]): BuiltWorker[] {
  const all = new Set(workers);
  // The set grows while it is read.
  for (const { nested } of all) for (const inner of nested) all.add(inner);
  return [...all];
}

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

  const worker: BuiltWorker = {
    file,
    assets: compilation.getAssets().map((asset) => finished.untouched.get(asset.name) ?? asset),
    collected: finished.collected,
    chunks: [...compilation.chunks].map((chunk) => recordChunk(compilation, chunk, nameOf(chunk))),
    nested: [...stateOf(compilation).used.keys()],
    finishedBy: [...finished.byCopiedPlugins],
    hash: compilation.hash ?? '',
    usesPublicPath: compilation.chunkGraph
      .getTreeRuntimeRequirements(entry)
      .has(RuntimeGlobals.publicPath),
    startsAsynchronously: hasAsyncEntry(compilation, entry),
    ...readDiagnostics(compilation),
    dependencies: {
      files: new Set(compilation.fileDependencies),
      contexts: new Set(compilation.contextDependencies),
      missing: new Set(compilation.missingDependencies),
      build: new Set(compilation.buildDependencies),
    },
  };
  return plan.inline ? embedScript(worker) : worker;
}

function readDiagnostics(compilation: Compilation) {
  const unusedConfig = takeUnusedConfig(compilation);
  const family = withDescendants(compilation);
  const errors = family.flatMap((each) => each.getErrors());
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
  const notices = [...stateOf(compilation).notices];
  return { errors, warnings, notices, importTrails, unusedConfig };
}

function embedScript(worker: BuiltWorker): BuiltWorker {
  const { script, others } = takeScript(worker.assets, worker.file);
  return {
    ...worker,
    script,
    assets: others,
    chunks: worker.chunks.map((chunk) => ({
      ...chunk,
      files: chunk.files.filter((name) => name !== worker.file),
    })),
  };
}
