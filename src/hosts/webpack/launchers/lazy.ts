// `lazy: true`. Under the dev server, a worker's URL is that of a one-line stub, which loads the
// real file. Reading the stub has the worker built, and the server holds the request for the real
// file until it is. The browser meanwhile holds the worker's messages, as it does for any script
// that is still loading.
import { join, posix } from 'node:path';
import type { Compilation, Compiler } from 'webpack';
import { writeLazyStub } from '../../../core/codegen/shim';
import { entryFolder } from '../../../core/plan/file-names';
import { isOneScript } from '../../../core/plan/worker-plan';
import { NAME } from '../../../core/support/constants';
import { hasHotUpdates } from '../../common/webpack-like/internals/taps';
import { describeOutput, targetOf, targetsNode } from '../../common/webpack-like/read-config';
import type { BuiltWorker, WebpackPlan } from '../child/result';
import { onFileServed, seesEveryRequest } from '../internals/dev-server';

interface LazyWorker {
  isWanted: boolean;
  /** Its first build must not look like an edit, or the page that has asked for it would reload. */
  firstHash?: string;
}

interface LazyWorkers {
  /** The lazy workers, by the paths of their stubs. A request can pick no other. */
  byStub: Map<string, LazyWorker>;
  /** A page that has outlived the last server may run a worker that has been edited since. */
  session: string;
}

/** It has an entry only for a compiler whose requests we are sure to see. */
const lazyWorkersOf = new WeakMap<Compiler, LazyWorkers>();

/** Without hot updates the server reloads the page for a new hash, which any rebuild may bring. */
const canBeLazy = (compiler: Compiler) =>
  !targetsNode(compiler) && hasHotUpdates(compiler) && seesEveryRequest(compiler);

export function enableLazyWorkers(compiler: Compiler): void {
  const byStub = new Map<string, LazyWorker>();
  const watchFiles = onFileServed(compiler, (path) => {
    const worker = byStub.get(path);
    if (!worker || worker.isWanted) return;
    worker.isWanted = true;
    // The server may be amid a batch of requests, and needs the last build for all of them.
    setImmediate(() => compiler.watching?.invalidate());
  });

  // The server has set itself up by the time that it first builds.
  compiler.hooks.watchRun.tap(NAME, () => {
    if (lazyWorkersOf.has(compiler) || !canBeLazy(compiler)) return;
    lazyWorkersOf.set(compiler, { byStub, session: Date.now().toString(36) });
    watchFiles();
  });
}

const NOT_BUILT: Omit<BuiltWorker, 'file' | 'hash'> = {
  assets: [],
  collected: [],
  chunks: [],
  nested: [],
  finishedBy: [],
  usesPublicPath: false,
  startsAsynchronously: false,
  errors: [],
  warnings: [],
  notices: [],
  importTrails: [],
  unusedConfig: new Map(),
  dependencies: { files: new Set(), contexts: new Set(), missing: new Set(), build: new Set() },
};

/** Gives the stub, and with it the worker once that is wanted. It gives nothing where it cannot. */
export async function buildLazily(
  compilation: Compilation,
  plan: WebpackPlan,
  build: (plan: WebpackPlan) => Promise<BuiltWorker>,
): Promise<BuiltWorker | undefined> {
  const { compiler, outputOptions } = compilation;
  const lazyWorkers = lazyWorkersOf.get(compiler);
  // One script may run where it cannot load another, as in a worklet.
  if (!lazyWorkers || isOneScript(plan)) return undefined;
  // A proxy may pass on only the folder that the worker's file would be in.
  const folder = entryFolder(plan, targetOf(compiler));
  if (folder === undefined) return undefined;

  // The stub must name the file before there is anything to hash.
  const name = posix.basename(plan.uniqueName);
  const basename = `${name}.js`;
  const stub = `${folder}${name}.lazy.js`;
  const path = join(outputOptions.path!, stub);
  const lazy = lazyWorkers.byStub.get(path) ?? { isWanted: false };
  lazyWorkers.byStub.set(path, lazy);

  const built = lazy.isWanted ? await build({ ...plan, filename: folder + basename }) : undefined;
  lazy.firstHash ??= built?.hash;
  const code = writeLazyStub(describeOutput(compilation), basename, plan.startsAsModule);
  const source = new compiler.webpack.sources.RawSource(code);
  const info = { worker: true, development: true };
  return {
    ...(built ?? NOT_BUILT),
    file: stub,
    hash: built && built.hash !== lazy.firstHash ? built.hash : lazyWorkers.session,
    assets: [...(built?.assets ?? []), { name: stub, source, info }],
  };
}
