// The CommonJS modules of one worker.
import {
  isAsync,
  runner,
  type Body,
  type Definition,
  type Module,
  type Modules,
  type Origin,
  type Require,
  type WorkerScope,
} from './contract';

interface Instance extends Module {
  /** This is set while the module awaits at its top level. */
  pending?: Promise<unknown>;
}

/**
 * Unwinds the importers of a module that awaits. Imports come first in a module, so it can safely
 * start again.
 */
class MustWait {
  constructor(readonly pending: Promise<unknown>) {}
}

export class Registry implements Modules {
  readonly #instances = new Map<string, Instance>();
  readonly #found = new Map<string, Definition | undefined>();
  #depth = 0;

  constructor(protected readonly scope: WorkerScope) {}

  import(require: Require, file: string): unknown {
    return this.#whenReady(() => this.#require(require, '', file));
  }

  importOwn(file: string): unknown {
    return this.#require(require, '', file);
  }

  importFactory(origin: Origin, place: number): unknown {
    const definition = origin as Definition;
    return this.#whenReady(() =>
      this.#run(`${definition.file}?${place}`, definition, definition.factories[place]!),
    );
  }

  #whenReady(load: () => unknown): unknown {
    try {
      return load();
    } catch (thrown) {
      if (!(thrown instanceof MustWait)) throw thrown;
      // The mark makes a transpiled `import()` pass the promise on as it is.
      return Object.assign(
        thrown.pending.then(() => this.#whenReady(load)),
        { __esModule: true },
      );
    }
  }

  #require(require: Require, from: string, request: string): unknown {
    const { overrides } = this.scope;
    if (overrides.has(request)) return overrides.get(request);
    const key = `${from}\0${request}`;
    if (!this.#found.has(key)) this.#found.set(key, runner.findDefinition(require, request));
    const definition = this.#found.get(key);
    if (!definition) return require(request);
    // Only the worker that is started from such a file runs it.
    if (definition.isWorkerFile && from) return this.scope.fakesOf(definition).ownConstructor();
    return this.#run(definition.file, definition, definition.body);
  }

  #run(key: string, definition: Definition, body: Body): unknown {
    const instance = this.#instances.get(key) ?? this.#evaluate(key, definition, body);
    if (instance.pending) throw new MustWait(instance.pending);
    return instance.exports;
  }

  #evaluate(key: string, definition: Definition, body: Body): Instance {
    const require = new Proxy(definition.require, {
      apply: (runnersRequire, _, [request]) => {
        const load = () => this.#require(runnersRequire, definition.file, request);
        return this.#depth > 0 ? load() : this.#whenReady(load);
      },
    });
    const instance: Instance = { exports: {} };
    const { names, fakesOf } = this.scope;
    this.#instances.set(key, instance);
    this.#depth++;
    try {
      const run = body(names);
      const result = run.call(
        instance.exports,
        instance,
        instance.exports,
        require,
        fakesOf(definition),
      );
      if (isAsync(run)) instance.pending = this.#settle(key, instance, result as Promise<unknown>);
      return instance;
    } catch (error) {
      this.#instances.delete(key);
      throw error;
    } finally {
      this.#depth--;
    }
  }

  async #settle(key: string, instance: Instance, result: Promise<unknown>): Promise<void> {
    try {
      await result;
      instance.pending = undefined;
    } catch (thrown) {
      if (!(thrown instanceof MustWait)) throw thrown;
      await thrown.pending;
      this.#instances.delete(key);
    }
  }
}
