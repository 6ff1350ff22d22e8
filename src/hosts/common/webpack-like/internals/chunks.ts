// What we do to a chunk that webpack does not document.
import type { Chunk, Compilation, RuntimeModule } from 'webpack';
import { oncePerWebpack } from './identity';
import type { Webpack } from './types';

const runtimeCodeClass = oncePerWebpack(
  (webpack: Webpack): new (name: string, stage: number, render: () => string) => RuntimeModule =>
    class extends webpack.RuntimeModule {
      readonly #render: () => string;

      constructor(name: string, stage: number, render: () => string) {
        super(name, stage);
        this.#render = render;
      }

      override generate(): string {
        return this.#render();
      }
    },
);

/** Adds code to a chunk's runtime. `render` is called late, when chunks have their ids. */
export function addRuntimeCode(
  compilation: Compilation,
  chunk: Chunk,
  name: string,
  stage: number,
  render: () => string,
): void {
  const RuntimeCode = runtimeCodeClass(compilation.compiler.webpack);
  compilation.addRuntimeModule(chunk, new RuntimeCode(name, stage, render));
}
