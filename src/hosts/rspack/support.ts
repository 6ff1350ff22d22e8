// What each release of Rspack can do, and the releases and options that we cannot work with.
import type { Compiler } from 'webpack';
import { NAME } from '../../core/support/constants';
import { isAtLeast } from '../common/webpack-like/internals/support';
import type { WorkerPluginOptions } from '../common/webpack-like/settings';

const versionOf = ({ webpack }: Compiler) =>
  (webpack as unknown as { rspackVersion: string }).rspackVersion;

/** Whether a loader's resolver that finds nothing tells the watcher and the cache where it looked. */
export const reportsMissingPaths = (compiler: Compiler): boolean =>
  isAtLeast(versionOf(compiler), '2.3.6');

/** In a 'modern-module' library, each part of the runtime is a variable of its own. */
export const hasRuntimeScope = ({ options }: Compiler): boolean =>
  !options.output.enabledLibraryTypes?.includes('modern-module');

export function checkVersion(compiler: Compiler): void {
  const rspackVersion = versionOf(compiler);
  if (isAtLeast(rspackVersion, '2.3.1')) return;
  throw new Error(
    `${NAME} needs Rspack 2.3.1 or later, and this is ${rspackVersion}. Update @rspack/core, or ` +
      'Rsbuild.',
  );
}

/** The options that work on webpack alone, each with the way out. */
const WAYS_OUT = {
  lazy: 'Remove it, and every worker is built at once',
  plugins: "Put those plugins in the config's own list, which applies to workers too",
  externals: "Remove it, and workers get the config's own externals",
  injectors:
    "Start the entry's file with a call, and `share: true` lets it share the page's chunks",
} as const;

export function checkOptions(options: WorkerPluginOptions): void {
  for (const [name, wayOut] of Object.entries(WAYS_OUT)) {
    const value = options[name as keyof typeof WAYS_OUT];
    // An empty list of externals does mean something.
    const isEmptyList = name !== 'externals' && Array.isArray(value) && value.length === 0;
    if (value && !isEmptyList) {
      throw new Error(`${NAME}: the option \`${name}\` does not work on Rspack. ${wayOut}.`);
    }
  }
}
