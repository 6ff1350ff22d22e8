// A worker may start itself, directly or through others. Rspack then warns that it cannot hash each
// file after those that it names. This makes the hashes right in another way, and drops the warning.
import type { Compilation } from 'webpack';
import { NAME } from '../../core/support/constants';
import { messageOf } from '../common/webpack-like/internals/messages';
import { surveyWorkers } from './survey';

const CIRCLE_OF_WORKERS = /Circular dependency between chunks[^)]*\.[\da-f]{6}\.worker/;

export function hashRings(compilation: Compilation): void {
  if (!reliesOnChunkHashes(compilation)) return;
  const { JavascriptModulesPlugin } = compilation.compiler.webpack.javascript;
  JavascriptModulesPlugin.getCompilationHooks(compilation).chunkHash.tap(NAME, (chunk, hash) => {
    const { stamps, hasRing } = surveyWorkers(compilation);
    if (hasRing && chunk.hasRuntime()) hash.update(JSON.stringify(stamps));
  });
}

export function dropRingWarning({ warnings }: Compilation): void {
  const index = [...warnings].findIndex((warning) => CIRCLE_OF_WORKERS.test(messageOf(warning)));
  if (index >= 0) warnings.splice(index, 1);
}

/** Real content hashes are taken from the finished files, and need no help. */
function reliesOnChunkHashes({ options, outputOptions }: Compilation): boolean {
  const pattern = options.optimization.realContentHash ? /\[chunkhash/ : /\[(chunk|content)hash/;
  return [outputOptions.filename, outputOptions.chunkFilename].some((template) =>
    typeof template === 'string' ? pattern.test(template) : !options.optimization.realContentHash,
  );
}
