// Says so when a release of Rspack, or an option, is one that we cannot work with.
import type { Compiler } from 'webpack';
import type { WorkerPluginOptions } from '../../options/plugin-options';
import { NAME } from '../../support/constants';
import { isAtLeast } from '../../support/versions';

export function checkVersion({ webpack }: Compiler): void {
  const { rspackVersion } = webpack as unknown as { rspackVersion: string };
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
