// Facts about the page's config that decide how its workers are built and started.
import type { Compiler } from 'webpack';
import type { Output } from '../webpack/types';

/**
 * Where the output runs. On `node` a worker is a `worker_threads` Worker; `universal` output finds
 * out when it runs.
 */
export type Platform = 'web' | 'node' | 'universal';

export function platformOf(compiler: Compiler): Platform {
  const { node, web, nwjs, electronPreload, electronRenderer } = compiler.options.externalsPresets;
  // Electron's renderer and NW.js have Node's modules, but web workers.
  if (!node || nwjs || electronPreload || electronRenderer) return 'web';
  if (!web) return 'node';
  return pageOutput(compiler).module ? 'universal' : 'web';
}

export const targetsNode = (compiler: Compiler): boolean => platformOf(compiler) === 'node';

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
