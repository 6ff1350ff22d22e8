// Facts about the page's config that decide how its workers are built and started.
import type { Compiler } from 'webpack';
import type { Output } from './internals/types';
import type { WorkerType } from '../../../core/options/plugin-options';
import { getSettings } from './settings';
import type { Platform, Scope } from '../../../core/options/worker-request';

/** The one platform that `target` names, as loaders are told it. */
const namedPlatform = ({ root }: Compiler) => root.options.loader?.target as string | undefined;

export const targetsDenoOrBun = (compiler: Compiler): boolean =>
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

/** Only development has checks, such as the comparison of a page's values with its workers'. */
export const isDevelopment = ({ options }: Compiler): boolean => options.mode === 'development';

/** The `output` of the page, which a worker's own derives from however deeply it is nested. */
export const pageOutput = (compiler: Compiler): Output => compiler.root.options.output;

/**
 * Whether the output is an ES-module library, whose users may bundle it again without this plugin.
 */
export function mayBeBundledAgain(compiler: Compiler): boolean {
  const { enabledLibraryTypes = [] } = pageOutput(compiler);
  const { output, devtool } = compiler.options;
  // No bundler can read code inside `eval`, and `import.meta` is a syntax error there.
  const isReadable = output.module && !JSON.stringify(devtool ?? '').includes('eval');
  return Boolean(isReadable) && enabledLibraryTypes.some((type) => /^(modern-)?module$/.test(type));
}

/** The `type` to start a worker with, given the one that its call has. */
export function startType(
  compiler: Compiler,
  scope: Scope,
  written?: WorkerType,
  isInline = getSettings(compiler).options.inline,
): WorkerType | undefined {
  const { workerType, preserveTypeModule } = getSettings(compiler).options;
  // `worker_threads` ignores it, and the web-worker package gives `require` to no other type.
  if (targetsNode(compiler)) return 'module';
  if (workerType) return workerType;
  if (preserveTypeModule && written === 'module') return 'module';
  // A module has no `importScripts`, which is what a call that spells out `classic` is likely to
  // need.
  if (written === 'classic') return written;
  // These are one plain script. Not every browser can register a module, and in an opaque origin
  // Chromium starts none from a Blob.
  const isScript = scope === 'service-worker' || isInline;
  return pageOutput(compiler).module && !isScript ? 'module' : undefined;
}
