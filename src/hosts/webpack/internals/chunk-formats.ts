// webpack applies the plugin for `output.chunkFormat` to the root compiler only, and exports none
// of those plugins.
import type { Compiler } from 'webpack';
import { needInternal } from '../../common/webpack-like/internals/support';
import { addTaps, tapsOf, type Tap } from '../../common/webpack-like/internals/taps';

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
