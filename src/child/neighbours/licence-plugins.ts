import type { Compilation } from 'webpack';
import type { Plugin } from '../../options/plugin-options';
import { NAME } from '../../support/constants';
import { nameOfPlugin } from '../plugins';

/**
 * These list the page's modules before any chunk exists, which is before a worker's modules can be
 * shown to them.
 */
const BLIND_PLUGINS = ['CycloneDxWebpackPlugin'];

export function warnOfBlindLicencePlugins({ compiler, warnings }: Compilation): void {
  if (compiler.isChild()) return;
  const names = (compiler.options.plugins.filter(Boolean) as Plugin[]).map(nameOfPlugin);
  for (const name of BLIND_PLUGINS.filter((blind) => names.includes(blind))) {
    const message =
      `${NAME}: ${name} does not see the packages that only a worker imports, so its list may ` +
      "be incomplete. Set `share: true`, which builds workers in the page's compilation.";
    warnings.push(new compiler.webpack.WebpackError(message));
  }
}
