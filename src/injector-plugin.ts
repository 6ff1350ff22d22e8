import type { Compiler } from 'webpack';
import {
  validateInjectorOptions,
  type WorkerInjectorOptions,
} from './core/options/injector-options';
import { bundlerOf } from './hosts/common/webpack-like/bundlers';
import { unwrapCompiler } from './hosts/common/webpack-like/internals/identity';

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
