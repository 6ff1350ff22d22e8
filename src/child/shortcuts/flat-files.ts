// A built file is a tree of its modules' texts and of the edits made in them, many times its own
// size. The page holds the files of all its workers at once, so each is kept as its bytes alone.
import type { Compilation } from 'webpack';

export function flattenFiles(compilation: Compilation): void {
  // Source maps are made from that tree, and only later, in the page's compilation.
  const needsMaps = [...compilation.modules].some(
    ({ useSourceMap, useSimpleSourceMap }) => useSourceMap || useSimpleSourceMap,
  );
  if (needsMaps) return;

  const { RawSource } = compilation.compiler.webpack.sources;
  for (const { name, source } of compilation.getAssets()) {
    compilation.updateAsset(name, new RawSource(source.buffer()));
  }
}
