// Another bundler finds a library's worker only by a literal path from the calling file. Which file
// that is, and so the path, is known only when the files have been made, so the code has a marker
// until then.
import type { Compilation, Module } from 'webpack';
import { literal } from '../../../core/codegen/quote';
import type { WorkerRequest } from '../../../core/options/worker-request';
import { NAME } from '../../../core/support/constants';
import { digest } from '../../../core/support/digest';
import { memoize } from '../../../core/support/memoize';
import { fileToUrl, stepsToOutput } from '../../../core/support/urls';
import { mayBeBundledAgain, pageOutput } from './read-config';

const MARKER = /__worker_path_[\da-f]{12}__/g;

/** For each marker, a function from the file that holds it to the URL that takes its place. */
const markersOf = memoize((compilation: Compilation) => {
  const markers = new Map<string, (caller: string) => string>();
  // This is before minifying, and before real content hashes rename the worker's file in the text.
  const stage = compilation.compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_DERIVED;
  compilation.hooks.processAssets.tap({ name: NAME, stage }, () => {
    for (const chunk of compilation.chunks) {
      for (const file of chunk.files) fillIn(compilation, file, markers);
    }
  });
  return markers;
});

/** Gives the marker, if the worker is one that another bundler should find. */
export function markPath(
  compilation: Compilation,
  launcher: Module,
  { scope, publicPath, query }: WorkerRequest,
  fileOf: () => string | undefined,
): string | undefined {
  const { compiler, outputOptions } = compilation;
  const isBeside =
    publicPath === undefined && ['auto', ''].includes(pageOutput(compiler).publicPath as string);
  const isFollowable = mayBeBundledAgain(compiler) && !outputOptions.trustedTypes;
  if (!isFollowable || !isBeside || scope === 'service-worker') return undefined;

  const name = launcher.libIdent({ context: compiler.context }) ?? '';
  const marker = `__worker_path_${digest(name).slice(0, 12)}__`;
  markersOf(compilation).set(marker, (caller) => {
    // By way of the output folder, as the public path goes, so that the two can be compared
    // wherever the code ends up.
    const steps = [...stepsToOutput(outputOptions.path!, caller), fileOf()];
    return fileToUrl(steps.join('/').replace(/^(?!\.\.\/)/, './'), query);
  });
  return marker;
}

function fillIn(
  compilation: Compilation,
  caller: string,
  markers: Map<string, (caller: string) => string>,
): void {
  const source = compilation.getAsset(caller)?.source;
  const found = [...String(source?.source() ?? '').matchAll(MARKER)].filter(([marker]) =>
    markers.has(marker),
  );
  if (found.length === 0) return;

  const filled = new compilation.compiler.webpack.sources.ReplaceSource(source!);
  for (const { 0: marker, index } of found) {
    const url = markers.get(marker)!(caller);
    filled.replace(index, index + marker.length - 1, literal(url).slice(1, -1));
  }
  compilation.updateAsset(caller, filled);
}
