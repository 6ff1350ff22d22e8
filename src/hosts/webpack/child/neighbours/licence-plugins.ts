import type { Compilation } from 'webpack';
import { NAME } from '../../../../core/support/constants';
import type { Plugin } from '../../../common/webpack-like/settings';
import { stateOf } from '../../state';
import { nameOfPlugin } from '../taps/compiler-taps';

/**
 * These list the page's modules before any chunk exists, which is before a worker's modules can be
 * shown to them.
 */
const BLIND_PLUGINS = ['CycloneDxWebpackPlugin'];

export function warnOfBlindLicencePlugins(compilation: Compilation): void {
  const { compiler, warnings } = compilation;
  if (compiler.isChild() || stateOf(compilation).offered.length === 0) return;
  const names = (compiler.options.plugins.filter(Boolean) as Plugin[]).map(nameOfPlugin);
  for (const name of BLIND_PLUGINS.filter((blind) => names.includes(blind))) {
    const message =
      `${NAME}: ${name} does not see the packages that only a worker imports, so its list may ` +
      "be incomplete. Set `share: true`, which builds workers in the page's compilation.";
    warnings.push(new compiler.webpack.WebpackError(message));
  }
}
