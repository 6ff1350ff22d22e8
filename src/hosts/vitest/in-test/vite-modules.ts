// The modules of one worker under Vitest. Their code comes through the test's own module runner, so
// that the user's transforms, aliases and mocks all apply.
import { createRequire, isBuiltin } from 'node:module';
import { isAbsolute, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withoutQuery } from '../../../core/support/urls';
import {
  FAKES,
  type Modules,
  type Origin,
  type Require,
  type WorkerScope,
} from '../../common/sandbox/contract';
import { asksForPage } from '../../common/sandbox/globals';
import { Registry } from '../../common/sandbox/registry';
import { FOR_WORKER, forFactory, OWN_CONSTRUCTOR, OWN_QUERY, withQuery } from '../requests';
import { evaluate, fillFromCommonJs, wrapperLength, type Exports } from './evaluate';
import { COUNTERS, mockerOf, workerState, type FetchedModule } from './internals';
import { isCommonJs } from './module-format';
import { originOf } from './origin';

interface Instance {
  exports: Exports;
  evaluation: Promise<void>;
  /** The modules that it is waiting for. */
  awaited: Set<Instance>;
}

const OF_VITEST = /[\\/]@?vitest[\\/]/;

const waitsFor = (one: Instance, other: Instance): boolean =>
  one === other || [...one.awaited].some((each) => waitsFor(each, other));

export class ViteModules implements Modules {
  readonly #commonJs: Registry;
  readonly #instances = new Map<string, Instance>();
  readonly fetches = new Set<Promise<unknown>>();

  constructor(private readonly scope: WorkerScope) {
    const { self, fakesOf } = scope;
    this.#commonJs = new Registry(scope);
    self[FAKES] = (...args: Parameters<typeof originOf>) => fakesOf(originOf(...args));
    const ofTest = globalThis as Exports;
    if (workerState().config.coverage?.enabled) self[COUNTERS] = ofTest[COUNTERS] ??= {};
  }

  import(_require: Require, file: string): Promise<unknown> {
    return this.#import(file);
  }

  importOwn(file: string): unknown {
    return this.#commonJs.importOwn(file);
  }

  importFactory({ file }: Origin, place: number): Promise<unknown> {
    return this.#import(withQuery(file, forFactory(place)));
  }

  #fetch<Value>(promise: Promise<Value>): Promise<Value> {
    this.fetches.add(promise);
    return promise.finally(() => this.fetches.delete(promise));
  }

  async #import(url: string, importer?: FetchedModule): Promise<unknown> {
    const { overrides } = this.scope;
    if (overrides.has(url)) return fillFromCommonJs({}, overrides.get(url));
    const mocker = mockerOf();
    const runner = mocker.moduleRunner;
    const fetched = await this.#fetch(
      runner.fetchModule(url, importer && withoutQuery(importer.id)),
    );
    const { externalize: external, mockedModule, code = '' } = fetched.meta;
    const isMocked = mockedModule ?? mocker.getDependencyMock(fetched.id);
    if (external && overrides.has(external)) return this.#import(external);
    if (isMocked) return this.#fetch(runner.cachedRequest(url, fetched));

    const inWorker = (request: string) => this.#import(withQuery(request, FOR_WORKER), importer);
    if (external === undefined) {
      const needsOwnCopy = asksForPage(code) || (!importer && code.includes(OWN_CONSTRUCTOR));
      return needsOwnCopy && !OWN_QUERY.test(url) ? inWorker(url) : this.#run(fetched, importer);
    }

    const file = external.startsWith('file:') ? fileURLToPath(external) : external;
    const isShared =
      isBuiltin(file) || !isAbsolute(file) || OF_VITEST.test(file) || OWN_QUERY.test(url);
    if (isShared || file.endsWith('.node')) return this.#fetch(runner.cachedRequest(url, fetched));
    if (!isCommonJs(file)) return inWorker(file);
    return fillFromCommonJs({}, this.#commonJs.import(createRequire(file), file));
  }

  async #run(fetched: FetchedModule, importer?: FetchedModule): Promise<Exports> {
    const instance = this.#instances.get(fetched.id) ?? this.#start(fetched);
    const waiter = importer && this.#instances.get(importer.id);
    // In a cycle of imports, the last gets the first as far as it has come.
    if (waiter && waitsFor(instance, waiter)) return instance.exports;
    waiter?.awaited.add(instance);
    await instance.evaluation.finally(() => waiter?.awaited.delete(instance));
    return instance.exports;
  }

  #start(fetched: FetchedModule): Instance {
    const exports = Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } }) as Exports;
    const absolute = (request: string) =>
      request.startsWith('.') ? posix.join(posix.dirname(fetched.url), request) : request;
    const evaluation = this.#fetch(wrapperLength()).then((offset) =>
      evaluate(fetched, offset, exports, this.scope.names, {
        import: (request) => this.#import(absolute(String(request)), fetched),
        require: (request) =>
          this.#commonJs.import(createRequire(withoutQuery(fetched.id)), request),
      }),
    );
    const instance = { exports, evaluation, awaited: new Set<Instance>() };
    this.#instances.set(fetched.id, instance);
    return instance;
  }
}
