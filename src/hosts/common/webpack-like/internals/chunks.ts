// What we do to a chunk that webpack does not document.
import type { Chunk, Compilation, RuntimeModule } from 'webpack';
import { oncePerWebpack } from './identity';
import type { Webpack } from './types';

/**
 * Calls `action` while a chunk has other fields. A copy would not do: several getters look the
 * chunk itself up.
 */
export function withChunkFields<Result>(
  chunk: object,
  fields: Partial<Chunk>,
  action: () => Result,
): Result {
  const changes = Object.entries(fields).filter(
    ([key, value]) => chunk[key as keyof object] !== value,
  );
  const own = Object.fromEntries(changes.map(([key]) => [key, chunk[key as keyof object]]));
  Object.assign(chunk, Object.fromEntries(changes));
  try {
    return action();
  } finally {
    Object.assign(chunk, own);
  }
}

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
