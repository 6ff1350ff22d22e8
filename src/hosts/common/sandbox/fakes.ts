// What a transformed module has in the place of the launchers of a build.
import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import threads from 'node:worker_threads';
import type { FactoryPart } from '../../../core/options/worker-request';
import { identityOfFactory } from '../../../core/plan/factory-identity';
import type { CallTarget } from '../../../core/transform/edits';
import { registry as rpcRegistry } from '../../../rpc/registry';
import { orShared } from '../../../rpc/threads/shared-thread';
import { nameOfFactory } from '../../../core/plan/file-names';
import type { Bundled } from '../../../rpc/threads/thread';
import compareValues from '../../../runtime/compare-values';
import outlineValues from '../../../runtime/outline-values';
import { clone } from './clone';
import { runner, type Origin } from './contract';
import { nodeWorkerClass } from './node-worker';
import type { Main } from './thread';
import { Script, toScript, type Classes } from './workers';

type Exports = Record<string, unknown>;

const SERVE = require.resolve('../../../rpc/threads/serve');
const DEVELOPMENT = require.resolve('../../../rpc/threads/development');

function resolve(require: Origin['require'], request: string): string | undefined {
  try {
    return require.resolve(request.replaceAll('\0#', '#'));
  } catch {
    return undefined;
  }
}

/** A path counts as relative first, as in a build. The worker reports a file that is not there. */
function urlOf({ file, require }: Origin, { request, label, isNewUrl, worker }: CallTarget) {
  const found = resolve(require, `./${request}`) ?? resolve(require, request!);
  if (found) return pathToFileURL(found).href + (worker.query ?? '');
  return isNewUrl ? new URL(label, pathToFileURL(file)).href : label;
}

/** Factories that are the same have one text here, wherever they are written. */
function identityOf({ file, require }: Origin, { fingerprint }: FactoryPart): string {
  const imports = fingerprint.requests.map((request) => resolve(require, request));
  return identityOfFactory(fingerprint, { portableRequest: file, layer: null }, imports);
}

function bundledFactory(origin: Origin, factory: FactoryPart, { Worker, SharedWorker }: Classes) {
  const { file } = origin;
  const { place, twinsBefore, isCompared } = factory;
  const main: Main = (registry) => {
    const { serve } = registry.importOwn(SERVE) as { serve(load: () => unknown): void };
    (registry.importOwn(DEVELOPMENT) as { withChecks(): void }).withChecks();
    serve(async () => registry.importFactory(origin, place));
  };
  const script = new Script(`${pathToFileURL(file)}#${place}`, main, identityOf(origin, factory));
  const plain: Bundled = {
    name: nameOfFactory(factory, file),
    cores: availableParallelism(),
    start: (options) => new Worker(script, options),
    url: () => script.url,
  };
  // A pool copies its arguments, which may be jsdom's or ours.
  rpcRegistry.clone = clone as never;
  const startShared = (options: object) => new SharedWorker(script, options);
  const bundled = orShared(plain, startShared, `${file} ${twinsBefore}`);
  return isCompared ? compareValues(outlineValues, bundled as object, file, place) : bundled;
}

function webworkify({ code: url }: { code: string }, { Worker }: Classes) {
  const script = new Script(url, async (registry, self) => {
    const exported = (await toScript(url).main(registry, self)) as Exports;
    const main = (exported['default'] || exported) as (self: unknown) => void;
    // The original calls it with `new`, which an arrow function does not allow.
    if (main.prototype) Reflect.construct(main, [self]);
    else main(self);
  });
  return new Worker(script);
}

const constructorOf = (Class: Classes['Worker' | 'SharedWorker'], url: string) =>
  function (options?: { name?: string }) {
    return new Class(url, options);
  };

const warned = new Set<string>();

export function fakesOf(origin: Origin, classes: Classes) {
  return {
    of(target: CallTarget): unknown {
      const { exports, constructorName, factory } = target.worker;
      if (exports === 'factory') return bundledFactory(origin, factory!, classes);
      const url = urlOf(origin, target);
      const WorkerClass =
        constructorName === 'SharedWorker' ? classes.SharedWorker : classes.Worker;
      if (exports === 'url') return url;
      if (exports === 'code') return { code: url };
      if (exports === 'constructor') return constructorOf(WorkerClass, url);
      const locate = () => (target.isNewUrl ? new URL(url) : url);
      return Object.assign(locate, { Worker: WorkerClass, start: (changed: URL) => changed });
    },
    /** What worker-loader would make of the module, for `import` and for `require`. */
    ownConstructor() {
      const start = constructorOf(classes.Worker, pathToFileURL(origin.file).href);
      return Object.assign(start, { __esModule: true, default: start });
    },
    /**
     * For a call whose `Worker` is imported, from `worker_threads` or from the web-worker package.
     */
    classFor: (imported: unknown) =>
      imported === threads.Worker ? nodeWorkerClass(classes) : classes.Worker,
    webworkify: (bundled: { code: string }) => webworkify(bundled, classes),
    get meta() {
      return { url: pathToFileURL(origin.file).href };
    },
    warnOnce(message: string): void {
      if (!warned.has(message)) console.warn(`${runner.prefix} ${message}`);
      warned.add(message);
    },
    fail(message: string): never {
      throw new Error(`${runner.prefix} ${message}`);
    },
  };
}
