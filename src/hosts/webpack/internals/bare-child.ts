// What `createChildCompiler` and `compile` leave undone, or do differently, for a compiler that
// builds a worker.
import { promisify } from 'node:util';
import type { Asset, Compilation, Compiler } from 'webpack';
import { NAME } from '../../../core/support/constants';
import { needInternal } from '../../common/webpack-like/internals/support';
import {
  addTaps,
  callTap,
  setTaps,
  tapsOf,
  type Tap,
} from '../../common/webpack-like/internals/taps';
import type { OutputOptions } from '../../common/webpack-like/internals/types';

/**
 * A child compiler that has no plugins yet, where `createChildCompiler` gives it most of its
 * parent's.
 */
export function createBareChild(parent: Compilation, output: OutputOptions): Compiler {
  const child = parent.compiler.createChildCompiler(parent, NAME, 0, output, []);
  for (const hook of Object.values(child.hooks)) setTaps(hook, []);
  // Newer releases have this, and do not pass it on.
  child.platform = child.root.platform;
  // Ids that were recorded for one worker would make the next depend on the order of building.
  child.records = {};
  return child;
}

/**
 * Unlike `runAsChild`, this neither emits the files nor has the parent keep the whole compilation
 * in memory.
 */
export async function compileApart(child: Compiler): Promise<Compilation> {
  needInternal(typeof child.compile === 'function', 'compiler.compile');
  return (await promisify(child.compile).call(child))!;
}

export function applyChunkFormat(child: Compiler): void {
  const { webpack, options, hooks } = child;
  const { chunkFormat, chunkLoading } = options.output;
  // The template plugins apply two of the formats. They also overwrite the chunk loading.
  if (chunkFormat === 'array-push') new webpack.webworker.WebWorkerTemplatePlugin().apply(child);
  else if (chunkFormat === 'commonjs') new webpack.node.NodeTemplatePlugin().apply(child);
  else addTaps(hooks.thisCompilation, moduleFormatTaps(child));
  options.output.chunkLoading = chunkLoading;
}

/**
 * Nothing exported applies the format for ES modules, so its taps are taken from a compiler that
 * never runs.
 */
function moduleFormatTaps({ webpack }: Compiler): Tap[] {
  const idleCompiler = webpack({ mode: 'none', output: { chunkFormat: 'module' } })!;
  const taps = tapsOf(idleCompiler.hooks.thisCompilation).filter(
    ({ name }) => name === 'ModuleChunkFormatPlugin',
  );
  needInternal(taps.length > 0, 'ModuleChunkFormatPlugin');
  return taps;
}

/** webpack sets up formats and loading for the root compiler only. */
export function enableOutput(child: Compiler): void {
  const { webpack } = child;
  const { chunkLoading, workerChunkLoading, wasmLoading, library } = child.options.output;
  applyChunkFormat(child);
  for (const type of [chunkLoading, workerChunkLoading]) {
    if (type) new webpack.javascript.EnableChunkLoadingPlugin(type).apply(child);
  }
  if (library) new webpack.library.EnableLibraryPlugin(library.type).apply(child);
  if (wasmLoading) new webpack.wasm.EnableWasmLoadingPlugin(wasmLoading).apply(child);
}

/** Runs taps of `processAssets` as if no file had been made, and gives the files that they emit. */
export async function runWithoutFiles(compilation: Compilation, taps: Tap[]): Promise<Asset[]> {
  const { assets, assetsInfo, chunks, entrypoints } = compilation;
  const nothing = { assets: {}, assetsInfo: new Map(), chunks: new Set(), entrypoints: new Map() };
  Object.assign(compilation, nothing);
  try {
    for (const tap of taps) await callTap(tap, compilation.assets);
    return compilation.getAssets();
  } finally {
    Object.assign(compilation, { assets, assetsInfo, chunks, entrypoints });
  }
}
