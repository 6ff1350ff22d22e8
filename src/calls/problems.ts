import { SourceMap, type SourceMapPayload } from 'node:module';
import type { Compilation, NormalModule, WebpackError } from 'webpack';
import type { Problem } from '../analysis/findings';
import { memoize } from '../support/memoize';
import type { Source } from '../webpack/types';

const mapOf = memoize((source: Source) => {
  const map = source.map();
  return map && new SourceMap(map as SourceMapPayload);
});

/** Where loaders have left a source map, the error points into the user's own text. */
export function toWebpackError(
  { message, loc }: Problem,
  module: NormalModule,
  compilation: Compilation,
): WebpackError {
  const error = new compilation.compiler.webpack.WebpackError(message);
  const source = module.loaders.length > 0 && module.useSourceMap && module.originalSource();
  const map = source && mapOf(source);
  const origin = map && map.findEntry(loc.start.line - 1, loc.start.column);
  if (origin && 'originalLine' in origin && origin.generatedLine === loc.start.line - 1) {
    const column = origin.originalColumn + loc.start.column - origin.generatedColumn;
    error.loc = { start: { line: origin.originalLine + 1, column } };
  } else {
    error.loc = loc;
  }
  return error;
}
