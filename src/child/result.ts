// Reads from a worker's compilation all that is needed later, so that the compilation itself can be
// let go.
import type { Asset, Chunk, Compilation } from 'webpack';
import { NAME } from '../support/constants';
import { memoize } from '../support/memoize';
import { recordChunk, type ChunkRecord } from '../webpack/chunks';
import { isDefineConflict, type Diagnostic } from '../webpack/messages';
import type { Finished } from './finishing';
import type { WorkerPlan } from './plan';
import { hasAsyncEntry } from './start-up';

export interface BuiltWorker {
  /** The name of the file to start it from. */
  file: string;
  /**
   * An inline worker's code, and the licence comments that its minifier took out. Neither is among
   * `assets`.
   */
  script?: { code: string; licenses: string };
  assets: Asset[];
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
  dependencies: Record<'files' | 'contexts' | 'missing' | 'build', Set<string>>;
}

/**
 * The workers that a worker's code starts. They go to the page with it, so that plugins finish
 * their files once.
 */
export const nestedWorkersOf = memoize((_worker: Compilation): BuiltWorker[] => []);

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
  const family = withDescendants(compilation);
  const nameOf = (chunk: Chunk) =>
    chunk === entry ? plan.uniqueName : `${plan.uniqueName}.${chunk.name ?? chunk.id}`;

  const worker: BuiltWorker = {
    file,
    assets: compilation.getAssets().map((asset) => finished.untouched.get(asset.name) ?? asset),
    chunks: [...compilation.chunks].map((chunk) => recordChunk(compilation, chunk, nameOf(chunk))),
    nested: nestedWorkersOf(compilation),
    finishedBy: [...finished.byCopiedPlugins],
    hash: compilation.hash ?? '',
    usesPublicPath: compilation.chunkGraph
      .getTreeRuntimeRequirements(entry)
      .has(RuntimeGlobals.publicPath),
    startsAsynchronously: hasAsyncEntry(compilation, entry),
    errors: family.flatMap((each) => each.getErrors()),
    // A define for workers only is meant to differ from the page's.
    warnings: family
      .flatMap((each) => each.getWarnings())
      .filter((warning) => !isDefineConflict(warning)),
    dependencies: {
      files: new Set(compilation.fileDependencies),
      contexts: new Set(compilation.contextDependencies),
      missing: new Set(compilation.missingDependencies),
      build: new Set(compilation.buildDependencies),
    },
  };
  return plan.inline ? embedScript(worker) : worker;
}

/** An inline worker's script goes into the page's code. Its images and WebAssembly stay files. */
function embedScript(worker: BuiltWorker): BuiltWorker {
  const script = worker.assets.find(({ name }) => name === worker.file);
  const licenses = worker.assets.find(({ name }) => name === script?.info.related?.license);
  const code = String(script?.source.source() ?? '');
  return {
    ...worker,
    script: {
      code: licenses ? code.replace(/^\/\*! For license information.*\n/, '') : code,
      licenses: String(licenses?.source.source() ?? ''),
    },
    assets: worker.assets.filter((asset) => asset !== script && asset !== licenses),
    chunks: worker.chunks.map((chunk) => ({
      ...chunk,
      files: chunk.files.filter((name) => name !== worker.file),
    })),
  };
}
