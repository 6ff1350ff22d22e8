// Puts built workers into the page's compilation: their files as assets, and a chunk for each of
// their chunks. Every plugin that finishes or lists files then finds a worker's as it finds the
// page's.
import type { Chunk, Compilation, Module } from 'webpack';
import { isWorkerCompiler } from '../child/lineage';
import { warnOfBlindLicencePlugins } from '../child/neighbours/licence-plugins';
import { nestedWorkersOf, type BuiltWorker } from '../child/result';
import { NAME } from '../support/constants';
import { memoize } from '../support/memoize';
import { addRecordedChunk, hideChunksFrom, removeRecordedModules } from '../webpack/chunks';
import { TAP_NAMES } from '../webpack/taps';
import { explainNameClashes } from './diagnostics';

/** For each worker that is in use, the chunks whose code starts it. */
type UsedWorkers = Map<BuiltWorker, Chunk[]>;

export function publish(compilation: Compilation, launcher: Module, worker: BuiltWorker): void {
  offeredTo(compilation).push({ launcher, worker });
}

const offeredTo = memoize((compilation: Compilation) => {
  const offered: { launcher: Module; worker: BuiltWorker }[] = [];
  const used: UsedWorkers = new Map();
  const { hooks } = compilation;

  // Tree shaking has left unused launchers out of the chunks by now, and concatenation has not
  // hidden the others yet.
  hooks.afterOptimizeChunks.tap(NAME, () => {
    used.clear();
    for (const { launcher, worker } of offered) {
      const chunks = compilation.chunkGraph.getModuleChunks(launcher);
      if (chunks.length > 0) used.set(worker, [...(used.get(worker) ?? []), ...chunks]);
    }
  });
  // A worker's file may keep its name through an edit. The build's hash must still change, or no
  // page would reload.
  hooks.fullHash.tap(NAME, (hash) => {
    for (const workerHash of [...used.keys()].map((worker) => worker.hash).sort())
      hash.update(workerHash);
  });

  if (isWorkerCompiler(compilation.compiler)) {
    hooks.afterSeal.tap(NAME, () => void nestedWorkersOf(compilation).push(...used.keys()));
  } else {
    addToPage(compilation, used);
    warnOfBlindLicencePlugins(compilation);
  }
  return offered;
});

const withNested = (worker: BuiltWorker): BuiltWorker[] => [
  worker,
  ...worker.nested.flatMap(withNested),
];

function addToPage(compilation: Compilation, used: UsedWorkers): void {
  const { hooks } = compilation;
  const files = new Set<string>();
  const chunks: Chunk[] = [];
  // Hot updates are for the page's own chunks. A plugin that has run in the worker's compiler must
  // not run twice.
  const hiddenFrom = new Set([TAP_NAMES.hotUpdates]);

  hooks.processAssets.tap({ name: NAME, stage: -Infinity }, () => {
    for (const [outermost, callers] of used) {
      for (const { assets, finishedBy } of withNested(outermost)) {
        for (const { name, source, info } of assets) {
          compilation.emitAsset(name, source, info);
          files.add(name);
          for (const caller of callers) caller.auxiliaryFiles.add(name);
        }
        for (const name of finishedBy) hiddenFrom.add(name);
      }
    }
    chunks.push(...addChunks(compilation, [...used.keys()].flatMap(withNested)));
  });

  hideChunksFrom(compilation, chunks, hiddenFrom);
  hooks.afterSeal.tap(NAME, () => explainNameClashes(compilation, files));
  hooks.unseal.tap(NAME, () => removeRecordedModules(compilation, chunks.splice(0)));
}

/** A worker that two others start was built for each, and has its chunks once. */
function addChunks(compilation: Compilation, workers: BuiltWorker[]): Chunk[] {
  const records = new Map(
    workers.flatMap(({ chunks }) => chunks).map((each) => [[each.name, each.files].join(), each]),
  );
  const timesNamed = new Map<string, number>();
  return [...records.values()].map((record) => {
    // One worker may be delivered in several ways, such as inline and as a file.
    const times = timesNamed.get(record.name) ?? 0;
    timesNamed.set(record.name, times + 1);
    return addRecordedChunk(
      compilation,
      times === 0 ? record : { ...record, name: `${record.name}~${times}` },
    );
  });
}
