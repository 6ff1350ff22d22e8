// Another bundler finds a library's worker only by a literal path from the calling file. Which file
// that is, and so the path, is known only when the files have been made, so the code has a marker
// until then.
import type { Compilation, Module } from 'webpack';
import { literal } from '../../../core/codegen/quote';
import type { WorkerRequest } from '../../../core/options/worker-request';
import { digest } from '../../../core/support/digest';
import { fileToUrl, stepsToOutput } from '../../../core/support/urls';
import { mayBeBundledAgain, pageOutput } from '../../common/webpack-like/read-config';
import { stateOf } from '../state';

const MARKER = /__worker_path_[\da-f]{12}__/g;

export interface MarkedPath {
  fileOf(): string | undefined;
  query?: string;
}

/** Gives the marker, if the worker is one that another bundler should find. */
export function markPath(
  compilation: Compilation,
  launcher: Module,
  { scope, publicPath, query }: WorkerRequest,
  fileOf: MarkedPath['fileOf'],
): string | undefined {
  const { compiler, outputOptions } = compilation;
  const isBeside =
    publicPath === undefined && ['auto', ''].includes(pageOutput(compiler).publicPath as string);
  if (
    !mayBeBundledAgain(compiler) ||
    !isBeside ||
    scope === 'service-worker' ||
    outputOptions.trustedTypes
  ) {
    return undefined;
  }
  const name = launcher.libIdent({ context: compiler.context }) ?? '';
  const marker = `__worker_path_${digest(name).slice(0, 12)}__`;
  stateOf(compilation).markedPaths.set(marker, { fileOf, query });
  return marker;
}

export function fillInPaths(compilation: Compilation): void {
  const { markedPaths } = stateOf(compilation);
  if (markedPaths.size === 0) return;
  for (const chunk of compilation.chunks) {
    for (const file of chunk.files) fillIn(compilation, file, markedPaths);
  }
}

function fillIn(compilation: Compilation, caller: string, marked: Map<string, MarkedPath>): void {
  const source = compilation.getAsset(caller)?.source;
  const found = [...String(source?.source() ?? '').matchAll(MARKER)].filter(([marker]) =>
    marked.has(marker),
  );
  if (found.length === 0) return;

  const filled = new compilation.compiler.webpack.sources.ReplaceSource(source!);
  for (const { 0: marker, index } of found) {
    const { fileOf, query } = marked.get(marker)!;
    // By way of the output folder, as the public path goes, so that the two can be compared
    // wherever the code ends up.
    const path = [...stepsToOutput(compilation.outputOptions.path!, caller), fileOf()]
      .join('/')
      .replace(/^(?!\.\.\/)/, './');
    filled.replace(index, index + marker.length - 1, literal(fileToUrl(path, query)).slice(1, -1));
  }
  compilation.updateAsset(caller, filled);
}
