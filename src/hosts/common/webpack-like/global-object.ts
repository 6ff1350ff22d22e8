import type { Compiler } from 'webpack';
import { NAME } from '../../../core/support/constants';
import type { WorkerPluginOptions } from '../../../core/options/plugin-options';

export function warnOfWindow(compiler: Compiler, { globalObject }: WorkerPluginOptions): void {
  if (compiler.options.output.globalObject !== 'window' || globalObject !== undefined) return;
  const message =
    `${NAME}: output.globalObject is 'window', which workers do not have, so they get 'self' ` +
    "and cannot load the page's chunks. Set output.globalObject to 'self', or pass " +
    'globalObject: false to the plugin.';
  compiler.hooks.thisCompilation.tap(
    NAME,
    ({ warnings }) => void warnings.push(new compiler.webpack.WebpackError(message)),
  );
}
