// webpack documents how to read chunks, and not how to add one to a compilation that is already
// hashed.
import type { Chunk, Compilation, Module } from 'webpack';
import { NAME } from '../../../core/support/constants';
import { oncePerWebpack } from '../../common/webpack-like/internals/identity';
import { needInternal } from '../../common/webpack-like/internals/support';
import { partsOf } from './modules';

/** What plugins read of a chunk, kept without the compilation that made it. */
export interface ChunkRecord extends Pick<Chunk, 'hash' | 'renderedHash' | 'contentHash'> {
  name: string;
  files: string[];
  auxiliaryFiles: string[];
  modules: ModuleRecord[];
}

interface ModuleRecord extends Module {
  readonly idInWorker: string | number | null;
  /** The record's own identifier differs, because the page may have the same module. */
  readonly identifierInWorker: string;
}

/**
 * A module with the path and size of another, which is what stats, analyzers and licence plugins
 * read.
 */
const moduleRecordClass = oncePerWebpack((webpack) => {
  const TYPES = new Set(['javascript']);
  return class extends webpack.Module implements ModuleRecord {
    readonly identifierInWorker: string;
    readonly #owner: string;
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
      this.identifierInWorker = module.identifier();
      this.#owner = owner;
      this.#label = module.readableIdentifier(requestShortener);
      this.#path = module.nameForCondition();
      this.#size = module.size();
    }

    override identifier() {
      return `${this.#owner}|${this.identifierInWorker}`;
    }

    override readableIdentifier() {
      return this.#label;
    }

    override nameForCondition() {
      return this.#path;
    }

    override size() {
      return this.#size;
    }

    override getSourceTypes() {
      return TYPES;
    }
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
 * Source maps name a source after the module that `findModule` gives for it, and by its absolute
 * path if there is none. So that must also give the modules that only workers have.
 */
export function makeRecordsFindable(compilation: Compilation, chunks: Chunk[]): void {
  const { chunkGraph } = compilation;
  const findOwn = compilation.findModule.bind(compilation);
  let records: Map<string, Module> | undefined;
  const listRecords = () =>
    chunks.flatMap((chunk) => chunkGraph.getChunkModules(chunk)) as ModuleRecord[];

  compilation.findModule = (identifier) => {
    const own = findOwn(identifier);
    if (own) return own;
    records ??= new Map(
      listRecords().map((record) => [record.identifierInWorker, asInWorker(record)]),
    );
    return records.get(identifier);
  };
}

/** Gives a view of a record that has the identifier of the module itself. */
function asInWorker(record: ModuleRecord): Module {
  return new Proxy(record, {
    get(target, key) {
      if (key === 'identifier') return () => record.identifierInWorker;
      const member: unknown = Reflect.get(target, key);
      return typeof member === 'function' ? member.bind(target) : member;
    },
  });
}

/**
 * Takes recorded chunks and their modules out of a compilation while the taps of some names run.
 * Hot updates would take a record for the page's module of the same id. Both lists may still grow.
 */
export function hideRecordsFrom(
  compilation: Compilation,
  chunks: Chunk[],
  tapNames: Set<string>,
): void {
  const { hooks } = compilation;
  let isVisible = true;
  function setVisible(wanted: boolean): void {
    if (wanted === isVisible || chunks.length === 0) return;
    isVisible = wanted;
    const change = wanted ? 'add' : 'delete';
    for (const chunk of chunks) {
      compilation.chunks[change](chunk);
      for (const module of compilation.chunkGraph.getChunkModulesIterable(chunk)) {
        compilation.modules[change](module);
      }
    }
  }
  for (const hook of [hooks.processAssets, hooks.afterProcessAssets, hooks.record]) {
    hook.intercept({ tap: ({ name }) => setVisible(!tapNames.has(name)) });
  }
  hooks.afterSeal.tap({ name: NAME, stage: -Infinity }, () => setVisible(true));
}
