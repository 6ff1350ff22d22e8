// webpack has no way to show a tap only some of a compilation's files.
import type { Asset, Compilation } from 'webpack';
import { callTap, type Tap } from '../../common/webpack-like/internals/taps';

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
