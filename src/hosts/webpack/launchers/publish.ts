// Puts built workers into the page's compilation: their files as assets, and a record of each of
// their chunks. Every plugin that finishes or lists files then finds a worker's as it finds the
// page's.
import type { Asset, Chunk, Compilation } from 'webpack';
import { NAME } from '../../../core/support/constants';
import { TAP_NAMES } from '../../common/webpack-like/internals/taps';
import { noticesOf } from '../../common/webpack-like/notices';
import { withNested, type BuiltWorker } from '../child/result';
import {
  addRecordedChunk,
  hideRecordsFrom,
  makeRecordsFindable,
  removeRecordedModules,
} from '../internals/records';
import { stateOf } from '../state';
import { explainNameClashes } from './diagnostics';

export function findUsedWorkers(compilation: Compilation): void {
  const { offered, used } = stateOf(compilation);
  used.clear();
  for (const { launcher, worker } of offered) {
    const chunks = compilation.chunkGraph.getModuleChunks(launcher);
    if (chunks.length > 0) used.set(worker, [...(used.get(worker) ?? []), ...chunks]);
  }
}

/** A worker's file may keep its name through an edit. The page must still get a new hash. */
export function hashUsedWorkers(compilation: Compilation, hash: { update(text: string): void }) {
  const hashes = [...stateOf(compilation).used.keys()].map((worker) => worker.hash);
  for (const workerHash of hashes.sort()) hash.update(workerHash);
}

export function publishIn(compilation: Compilation): void {
  const { hooks, compiler } = compilation;
  const { used } = stateOf(compilation);
  const chunks: Chunk[] = [];
  // Hot updates are for the page's own chunks.
  const hiddenFrom = new Set([TAP_NAMES.hotUpdates]);
  let workers: BuiltWorker[] = [];

  hooks.processAssets.tap({ name: NAME, stage: -Infinity }, () => {
    workers = withNested([...used.keys()]);
    if (workers.length === 0) return;
    emitFiles(compilation);
    chunks.push(...addChunks(compilation, workers));
    makeRecordsFindable(compilation, chunks);
    // A plugin that has finished a worker's files in its own compiler must not do so twice.
    for (const name of workers.flatMap(({ finishedBy }) => finishedBy)) hiddenFrom.add(name);
  });
  hideRecordsFrom(compilation, chunks, hiddenFrom);

  // By each of these stages the same plugins have emitted what they collected on the page.
  const { PROCESS_ASSETS_STAGE_OPTIMIZE, PROCESS_ASSETS_STAGE_ANALYSE } =
    compiler.webpack.Compilation;
  hooks.processAssets.tap({ name: NAME, stage: PROCESS_ASSETS_STAGE_OPTIMIZE - 1 }, () =>
    emitCollected(
      compilation,
      workers.flatMap(({ collected }) => collected.filter(({ isLate }) => !isLate)),
    ),
  );
  hooks.afterProcessAssets.tap(NAME, () =>
    emitCollected(
      compilation,
      workers.flatMap(({ collected }) => collected.filter(({ isLate }) => isLate)),
    ),
  );
  hooks.processAssets.tap({ name: NAME, stage: PROCESS_ASSETS_STAGE_ANALYSE }, () => {
    if (workers.length > 0) unlistFiles(compilation);
  });

  hooks.afterSeal.tap(NAME, () => {
    const files = workers.flatMap(({ assets }) => assets.map(({ name }) => name));
    if (files.length > 0) explainNameClashes(compilation, new Set(files));
  });
  hooks.unseal.tap(NAME, () => removeRecordedModules(compilation, chunks.splice(0)));
}

/**
 * A file that one chunk alone needs is listed with that chunk. With several it is listed with none,
 * because a tool that leaves out one of them, as Workbox can, would leave out the file too.
 */
function emitFiles(compilation: Compilation): void {
  const pagesFiles = new Set(Object.keys(compilation.assets));
  const callersOf = new Map<string, Set<Chunk>>();
  for (const [worker, callers] of stateOf(compilation).used) {
    for (const { name, source, info } of withNested([worker]).flatMap(({ assets }) => assets)) {
      compilation.emitAsset(name, source, pagesFiles.has(name) ? { ...info, worker: false } : info);
      callersOf.set(name, new Set([...(callersOf.get(name) ?? []), ...callers]));
    }
  }
  for (const [name, [caller, other]] of callersOf) {
    if (!other && !pagesFiles.has(name)) caller!.auxiliaryFiles.add(name);
  }
}

/** Manifests and stats would tell a page to load what is listed with its chunks. */
function unlistFiles(compilation: Compilation): void {
  for (const { auxiliaryFiles } of [...compilation.chunkGroups].flatMap(({ chunks }) => chunks)) {
    for (const name of auxiliaryFiles) {
      if (compilation.getAsset(name)?.info.worker) auxiliaryFiles.delete(name);
    }
  }
}

const wordsOf = ({ source }: Asset) => String(source.source()).match(/[\p{L}\p{N}_]+/gu) ?? [];

/** Only its plugin knows the format of a collected file, so two of one name cannot be joined. */
function emitCollected(compilation: Compilation, assets: Asset[]): void {
  for (const asset of assets) {
    const first = compilation.getAsset(asset.name);
    if (!first) {
      compilation.emitAsset(asset.name, asset.source, asset.info);
      continue;
    }
    const known = new Set(wordsOf(first));
    const lost = wordsOf(asset).find((word) => !known.has(word));
    if (lost === undefined) continue;
    noticesOf(compilation).add(
      `${asset.name} lacks what its plugin has collected from a worker's modules, such as ` +
        `"${lost}". With \`share: true\` the plugin sees the page and its workers together.`,
    );
  }
}

function addChunks(compilation: Compilation, workers: BuiltWorker[]): Chunk[] {
  // In watch mode, two workers that start a third may remember it from different builds.
  const records = new Map(
    workers.flatMap(({ chunks }) => chunks).map((each) => [[each.name, each.files].join(), each]),
  );
  const timesNamed = new Map<string, number>();
  return [...records.values()].map((record) => {
    // One worker may be delivered in several ways, such as inline and as a file.
    const times = timesNamed.get(record.name) ?? 0;
    timesNamed.set(record.name, times + 1);
    const name = times === 0 ? record.name : `${record.name}~${times}`;
    return addRecordedChunk(compilation, { ...record, name });
  });
}
