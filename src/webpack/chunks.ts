// webpack documents how to read chunks, and not how to add one to a compilation that is already
// hashed.
import type { Chunk, Compilation, Module, RuntimeModule } from 'webpack';
import { NAME } from '../support/constants';
import { memoize } from '../support/memoize';
import { partsOf } from './modules';
import { needInternal } from './support';
import type { Webpack } from './types';

/** What plugins read of a chunk, kept without the compilation that made it. */
export interface ChunkRecord extends Pick<Chunk, 'hash' | 'renderedHash' | 'contentHash'> {
  name: string;
  files: string[];
  auxiliaryFiles: string[];
  modules: ModuleRecord[];
}

interface ModuleRecord extends Module {
  readonly idInWorker: string | number | null;
}

/**
 * A module with the path and size of another, which is what stats, analyzers and licence plugins
 * read.
 */
const moduleRecordClass = memoize((webpack: Webpack) => {
  const TYPES = new Set(['javascript']);
  return class extends webpack.Module implements ModuleRecord {
    readonly #identifier: string;
    readonly #label: string;
    readonly #path: string | null;
    readonly #size: number;

    constructor(
      module: Module,
      readonly idInWorker: string | number | null,
      { requestShortener }: Compilation,
      owner: string,
    ) {
      super(module.type, module.context, module.layer);
      const { resource, resourceResolveData, userRequest } = module as unknown as Record<
        string,
        unknown
      >;
      Object.assign(this, {
        resource,
        resourceResolveData,
        userRequest,
        buildInfo: { cacheable: true },
        buildMeta: {},
      });
      this.#identifier = `${owner}|${module.identifier()}`;
      this.#label = module.readableIdentifier(requestShortener);
      this.#path = module.nameForCondition();
      this.#size = module.size();
    }

    override identifier = () => this.#identifier;
    override readableIdentifier = () => this.#label;
    override nameForCondition = () => this.#path;
    override size = () => this.#size;
    override getSourceTypes = () => TYPES;
  };
});

export function recordChunk(compilation: Compilation, chunk: Chunk, name: string): ChunkRecord {
  const { chunkGraph, compiler } = compilation;
  const Record = moduleRecordClass(compiler.webpack);
  const modules = chunkGraph
    .getChunkModules(chunk)
    .filter((module) => !(module instanceof compiler.webpack.RuntimeModule))
    .flatMap(partsOf)
    .map((module) => new Record(module, chunkGraph.getModuleId(module), compilation, name));
  const { hash, renderedHash, contentHash, files, auxiliaryFiles } = chunk;
  return {
    name,
    hash,
    renderedHash,
    contentHash,
    files: [...files],
    auxiliaryFiles: [...auxiliaryFiles],
    modules,
  };
}

/**
 * Adds a chunk that nothing in the compilation loads, so that plugins which walk chunks find its
 * files and modules.
 */
export function addRecordedChunk(compilation: Compilation, record: ChunkRecord): Chunk {
  const { chunkGraph, moduleGraph, compiler } = compilation;
  needInternal(
    typeof chunkGraph.connectChunkAndModule === 'function',
    'chunkGraph.connectChunkAndModule',
  );
  const { name, files, auxiliaryFiles, modules, ...hashes } = record;
  const chunk = Object.assign(compilation.addChunk(), hashes, {
    name,
    id: name,
    ids: [name],
    runtime: name,
  });
  for (const file of files) chunk.files.add(file);
  for (const file of auxiliaryFiles) chunk.auxiliaryFiles.add(file);
  for (const module of modules) {
    compilation.modules.add(module);
    chunkGraph.connectChunkAndModule(chunk, module);
    if (module.idInWorker !== null) chunkGraph.setModuleId(module, module.idInWorker);
    // Older plugins read `module.id` and `module.issuer`, which look the graphs up here.
    compiler.webpack.ChunkGraph.setChunkGraphForModule?.(module, chunkGraph);
    compiler.webpack.ModuleGraph.setModuleGraphForModule?.(module, moduleGraph);
  }
  return chunk;
}

/** Unsealing drops every chunk, and leaves their modules in the compilation. */
export function removeRecordedModules({ chunkGraph, modules }: Compilation, chunks: Chunk[]): void {
  for (const module of chunks.flatMap((chunk) => chunkGraph.getChunkModules(chunk)))
    modules.delete(module);
}

/**
 * Takes chunks out of a compilation while the taps of some names finish its files. Both lists may
 * still grow.
 */
export function hideChunksFrom(
  { hooks, chunks: all }: Compilation,
  chunks: Chunk[],
  tapNames: Set<string>,
): void {
  const setVisible = (isVisible: boolean) => {
    for (const chunk of chunks) all[isVisible ? 'add' : 'delete'](chunk);
  };
  for (const hook of [hooks.processAssets, hooks.afterProcessAssets, hooks.record]) {
    hook.intercept({ tap: ({ name }) => setVisible(!tapNames.has(name)) });
  }
  hooks.afterSeal.tap({ name: NAME, stage: -Infinity }, () => setVisible(true));
}

/**
 * Calls `action` while a chunk has other fields. A copy would not do: several getters look the
 * chunk itself up.
 */
export function withChunkFields<Result>(
  chunk: object,
  fields: Partial<Chunk>,
  action: () => Result,
): Result {
  const own = Object.fromEntries(
    Object.keys(fields).map((key) => [key, chunk[key as keyof object]]),
  );
  Object.assign(chunk, fields);
  try {
    return action();
  } finally {
    Object.assign(chunk, own);
  }
}

const runtimeCodeClass = memoize(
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
