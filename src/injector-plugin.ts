import type { Compiler } from 'webpack';
import { bundlerOf } from './bundlers';
import { validateInjectorOptions, type WorkerInjectorOptions } from './options/injector-options';
import { unwrapCompiler } from './webpack/identity';

/**
 * Emits a small script that starts an ordinary entry, and the chunks that it shares with the page,
 * as a worker.
 */
export class WorkerInjectorPlugin {
  readonly #options: WorkerInjectorOptions;

  constructor(options: WorkerInjectorOptions) {
    validateInjectorOptions(options);
    this.#options = options;
  }

  apply(given: Compiler): void {
    bundlerOf(given).applyInjector(unwrapCompiler(given), this.#options);
  }
}
