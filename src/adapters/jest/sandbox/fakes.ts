// What a transformed module has in the place of the launchers of a build.
import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import threads from 'node:worker_threads';
import type { CallTarget } from '../../../codegen/call-sites';
import { registry as rpcRegistry } from '../../../rpc/registry';
import { orShared } from '../../../rpc/threads/shared-thread';
import type { Bundled } from '../../../rpc/threads/thread';
import { NAME } from '../../../support/constants';
import type { Definition } from '../contract';
import { clone } from './clone';
import { nodeWorkerClass } from './node-worker';
import { Script, toScript, type Classes } from './workers';

type Exports = Record<string, unknown>;

const SERVE = require.resolve('../../../rpc/threads/serve');

/**
 * A path counts as relative first, as in a build. A file that is not there is reported by the
 * worker.
 */
function urlOf({ require }: Definition, { request, label, worker }: CallTarget): string {
  for (const candidate of [`./${request}`, request!]) {
    try {
      return (
        pathToFileURL(require.resolve(candidate.replaceAll('\0#', '#'))).href + (worker.query ?? '')
      );
    } catch {
      continue;
    }
  }
  return label;
}

function bundledFactory(definition: Definition, place: number, { Worker, SharedWorker }: Classes) {
  const script = new Script(`${pathToFileURL(definition.file)}#${place}`, (registry) => {
    const { serve } = registry.import(require, SERVE) as { serve(load: () => unknown): void };
    serve(async () => registry.importFactory(definition, place));
  });
  const bundled: Bundled = {
    cores: availableParallelism(),
    start: (options) => new Worker(script, options),
    url: () => script.url,
  };
  // A pool copies its arguments, which may be jsdom's or ours.
  rpcRegistry.clone = clone as never;
  return orShared(bundled, (options) => new SharedWorker(script, options), '');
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

export function fakesOf(definition: Definition, classes: Classes) {
  return {
    of(target: CallTarget): unknown {
      const { exports, constructorName, factory } = target.worker;
      if (exports === 'factory') return bundledFactory(definition, factory!.place, classes);
      const url = urlOf(definition, target);
      const WorkerClass =
        constructorName === 'SharedWorker' ? classes.SharedWorker : classes.Worker;
      if (exports === 'url') return url;
      if (exports === 'code') return { code: url };
      if (exports !== 'constructor') return Object.assign(() => url, { Worker: WorkerClass });
      return function (options?: { name?: string }) {
        return new WorkerClass(url, options);
      };
    },
    /**
     * For a call whose `Worker` is imported, from `worker_threads` or from the web-worker package.
     */
    classFor: (imported: unknown) =>
      imported === threads.Worker ? nodeWorkerClass(classes) : classes.Worker,
    webworkify: (bundled: { code: string }) => webworkify(bundled, classes),
    get meta() {
      return { url: pathToFileURL(definition.file).href };
    },
    fail(message: string): never {
      throw new Error(`${NAME}/jest: ${message}`);
    },
  };
}
