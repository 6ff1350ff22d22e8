// `lazy: true`. Under the dev server, a worker's URL is that of a one-line stub, which loads the
// real file. Reading the stub has the worker built, and the server holds the request for the real
// file until it is. The browser meanwhile holds the worker's messages, as it does for any script
// that is still loading.
import { join } from 'node:path';
import type { Compilation, Compiler } from 'webpack';
import type { WorkerPlan } from '../child/plan';
import type { BuiltWorker } from '../child/result';
import { writeLazyStub } from '../codegen/lazy-stub';
import { targetsNode } from '../options/platform';
import { getSettings } from '../options/settings';
import { memoize } from '../support/memoize';
import { isServedByDevServer, onFileServed } from '../webpack/dev-server';

interface LazyWorker {
  isWanted: boolean;
  /** Its first build must not look like an edit, or the page that has asked for it would reload. */
  firstHash?: string;
}

/** By the paths of their stubs. A request can only ever pick one of these. */
const lazyWorkersOf = memoize((compiler: Compiler) => {
  const workers = new Map<string, LazyWorker>();
  onFileServed(compiler, (path) => {
    const worker = workers.get(path);
    if (!worker || worker.isWanted) return;
    worker.isWanted = true;
    // Not at once: the server may be amid a batch of requests, and needs the last build for all of
    // them.
    setImmediate(() => compiler.watching?.invalidate());
  });
  // A page that has outlived the last server may run a worker that has been edited since.
  return { workers, session: Date.now().toString(36) };
});

/** A script for any scope may run where nothing can load another, as in a worklet. */
export function isLazy({ scope, inline }: WorkerPlan, { compiler }: Compilation): boolean {
  const { lazy } = getSettings(compiler).options;
  return (
    Boolean(lazy) &&
    scope === 'worker' &&
    !inline &&
    !compiler.isChild() &&
    !targetsNode(compiler) &&
    isServedByDevServer(compiler)
  );
}

const NOT_BUILT: Omit<BuiltWorker, 'file' | 'hash'> = {
  assets: [],
  chunks: [],
  nested: [],
  finishedBy: [],
  usesPublicPath: false,
  startsAsynchronously: false,
  errors: [],
  warnings: [],
  dependencies: { files: new Set(), contexts: new Set(), missing: new Set(), build: new Set() },
};

/** Gives the stub, and with it the worker once that is wanted. */
export async function buildLazily(
  compilation: Compilation,
  plan: WorkerPlan,
  build: (plan: WorkerPlan) => Promise<BuiltWorker>,
): Promise<BuiltWorker> {
  const { compiler, outputOptions } = compilation;
  const { workers, session } = lazyWorkersOf(compiler);
  // The stub must name the file before there is anything to hash.
  const [stub, filename] = [`${plan.uniqueName}.lazy.js`, `${plan.uniqueName}.js`];
  const path = join(outputOptions.path!, stub);
  const state = workers.get(path) ?? { isWanted: false };
  workers.set(path, state);

  const worker = state.isWanted
    ? await build({ ...plan, filename })
    : { ...NOT_BUILT, hash: undefined };
  state.firstHash ??= worker.hash;
  const source = new compiler.webpack.sources.RawSource(
    writeLazyStub(filename, plan.startsAsModule, outputOptions),
  );
  return {
    ...worker,
    file: stub,
    hash: worker.hash === state.firstHash ? session : worker.hash!,
    assets: [...worker.assets, { name: stub, source, info: { worker: true, development: true } }],
  };
}
