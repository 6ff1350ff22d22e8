// The work of WorkerInjectorPlugin.
import type { Compilation, Compiler } from 'webpack';
import { writeInjectedRuntime, writeInjector, type Injector } from '../../../core/codegen/injector';
import type { WorkerInjectorOptions } from '../../../core/options/injector-options';
import { NAME } from '../../../core/support/constants';
import { digest } from '../../../core/support/digest';
import { isAbsoluteUrl, stepsToOutput } from '../../../core/support/urls';
import { addRuntimeCode } from '../../common/webpack-like/internals/chunks';
import { describeOutput } from '../../common/webpack-like/read-config';
import { holdEarlyMessages } from '../child/entry-runtime';
import { CONTENT_HASH, findScripts, withBuildHash } from './injector-scripts';

export function applyInjector(compiler: Compiler, options: WorkerInjectorOptions): void {
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    prepareEntries(compilation, options);
    // After files are copied in; before minifying, and before real content hashes rename the
    // listed files in it.
    const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_COMPATIBILITY;
    compilation.hooks.processAssets.tap({ name: NAME, stage }, () =>
      emitInjector(compilation, options),
    );
  });
}

function prepareEntries(
  compilation: Compilation,
  { entry, importScripts = [] }: WorkerInjectorOptions,
): void {
  const { RuntimeModule } = compilation.compiler.webpack;
  compilation.hooks.additionalTreeRuntimeRequirements.tap(NAME, (chunk, needs) => {
    const isInjected = [...compilation.entrypoints].some(
      ([name, entrypoint]) =>
        entrypoint.getRuntimeChunk() === chunk &&
        (name === entry || importScripts.some((file) => file.includes(name))),
    );
    if (!isInjected) return;
    holdEarlyMessages(compilation, chunk, needs);
    addRuntimeCode(compilation, chunk, 'worker injector', RuntimeModule.STAGE_ATTACH, () =>
      writeInjectedRuntime(describeOutput(compilation), needs),
    );
  });
}

function emitInjector(compilation: Compilation, options: WorkerInjectorOptions): void {
  const { sources, WebpackError } = compilation.compiler.webpack;
  const { scripts, problems } = findScripts(compilation, options);
  for (const problem of problems) {
    compilation.errors.push(new WebpackError(`${NAME}: the injector "${options.name}" ${problem}`));
  }

  const code = writeInjector(describeOutput(compilation), {
    scripts,
    root: rootOf(compilation, options),
    isAsync: Boolean(options.isAsync),
  });

  const contenthash: string[] = [];
  const name = withBuildHash(compilation, options.name).replace(
    CONTENT_HASH,
    (_, length?: string) => {
      contenthash.push(
        digest(code).slice(0, Number(length ?? compilation.outputOptions.hashDigestLength)),
      );
      return contenthash.at(-1)!;
    },
  );
  compilation.emitAsset(name, new sources.RawSource(code), {
    ...(contenthash.length > 0 && { contenthash }),
    immutable: name !== options.name,
    // Manifests list a file under this name, which stays the same from build to build.
    sourceFilename: options.name.replace(/[.-]?\[\w*hash(:\d+)?]/g, '').split('?')[0],
  });
}

function rootOf(
  compilation: Compilation,
  { name, publicPath: given }: WorkerInjectorOptions,
): Injector['root'] {
  const publicPath = compilation.getPath(given ?? compilation.outputOptions.publicPath ?? 'auto');
  // A relative public path starts at the page, which a worker cannot know; but it leads to the
  // output folder.
  if (!isAbsoluteUrl(publicPath) && (given === undefined || given === 'auto'))
    return { steps: stepsToOutput(compilation.outputOptions.path!, name) };
  return { url: publicPath.replace(/(?<=[^/])$/, '/') || './' };
}
