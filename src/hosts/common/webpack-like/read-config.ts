// Reads a config of webpack's or Rspack's into what the core takes.
import type { Compilation, Compiler } from 'webpack';
import { WEBWORKIFY_REQUEST } from '../../../core/analysis/may-start-workers';
import type { Output } from '../../../core/codegen/description';
import type { Platform } from '../../../core/options/worker-request';
import type { BuildTarget } from '../../../core/plan/build-target';
import type { OutputOptions } from './internals/types';
import { enclosingWorkers } from './lineage';
import { getSettings } from './settings';

export function targetOf(compiler: Compiler): BuildTarget {
  const { options, serviceWorkers } = getSettings(compiler);
  const output = pageOutput(compiler);
  const { filename, chunkFilename, workerChunkFilename } = output;
  const aliases = Object.entries(compiler.options.resolve.alias ?? {});
  return {
    options: needsInline(compiler) ? { inline: true, ...options } : options,
    context: compiler.context,
    platform: platformOf(compiler),
    isDevelopment: isDevelopment(compiler),
    isModule: Boolean(output.module),
    isLibrary: mayBeBundledAgain(compiler),
    templates: { entries: filename!, chunks: chunkFilename!, workers: workerChunkFilename },
    hasEmptyPublicPath: output.publicPath === '',
    workerPublicPath: output.workerPublicPath || undefined,
    webworkifyAliases: aliases.flatMap(([name, to]) =>
      to === WEBWORKIFY_REQUEST ? name.replace(/\$$/, '') : [],
    ),
    serviceWorkers,
    isPage: !compiler.isChild(),
    enclosing: enclosingWorkers(compiler),
  };
}

/** Whether this is a CommonJS library as Rslib writes it. */
export const hasStaticCommonJs = (compiler: Compiler): boolean =>
  Boolean(pageOutput(compiler).enabledLibraryTypes?.includes('commonjs-static'));

/**
 * Browsers get a 'commonjs-static' library only through another bundler, which can follow no URL in
 * CommonJS and so would leave a worker's file behind.
 */
function needsInline(compiler: Compiler): boolean {
  const { share, publicPath: forWorkers } = getSettings(compiler).options;
  return (
    hasStaticCommonJs(compiler) &&
    pageOutput(compiler).publicPath === 'auto' &&
    !share &&
    forWorkers === undefined &&
    !targetsNode(compiler)
  );
}

/** The one platform that `target` names, as loaders are told it. */
const namedPlatform = ({ root }: Compiler) => root.options.loader?.target as string | undefined;

const targetsDenoOrBun = (compiler: Compiler): boolean =>
  /^(deno|bun)$/.test(namedPlatform(compiler) ?? '');

export function platformOf(compiler: Compiler): Platform {
  const named = namedPlatform(compiler) ?? '';
  if (/^(node|deno|bun|electron|electron-main)$/.test(named)) return 'node';
  // Electron's renderer and NW.js have Node's modules, but web workers.
  if (named && named !== 'universal') return 'web';

  const { options, platform } = compiler.root;
  // A config without a target applies the parts of one itself.
  if (options.target === false) return options.externalsPresets.node ? 'node' : 'web';
  // `null` stands for a platform that only some of the targets have.
  return platform?.node === null && options.output.module ? 'universal' : 'web';
}

export const targetsNode = (compiler: Compiler): boolean => platformOf(compiler) === 'node';

export const isDevelopment = ({ options }: Compiler): boolean => options.mode === 'development';

/** The `output` of the page, which a worker's own derives from however deeply it is nested. */
export const pageOutput = (compiler: Compiler): OutputOptions => compiler.root.options.output;

export function mayBeBundledAgain(compiler: Compiler): boolean {
  const { enabledLibraryTypes = [] } = pageOutput(compiler);
  const { output, devtool } = compiler.options;
  // No bundler can read code inside `eval`, and `import.meta` is a syntax error there.
  const isReadable = output.module && !JSON.stringify(devtool ?? '').includes('eval');
  return Boolean(isReadable) && enabledLibraryTypes.some((type) => /^(modern-)?module$/.test(type));
}

export function describeOutput({ compiler, outputOptions }: Compilation): Output {
  const { importMetaName, trustedTypes, crossOriginLoading } = outputOptions;
  return {
    platform: platformOf(compiler),
    prefersGlobalWorker: targetsDenoOrBun(compiler),
    isDevelopment: isDevelopment(compiler),
    metaUrl: `${importMetaName}.url`,
    runtime: compiler.webpack.RuntimeGlobals,
    hasHelperModules: false,
    trustedTypes: trustedTypes && {
      policyName: trustedTypes.policyName!,
      mayBeRefused: trustedTypes.onPolicyCreationFailure === 'continue',
    },
    cors: crossOriginLoading
      ? { withCredentials: crossOriginLoading === 'use-credentials' }
      : undefined,
  };
}
