// React Refresh needs the page's hot updates, so it stays out of workers.
import type { Compiler } from 'webpack';

/** The taps of @pmmmwh/react-refresh-webpack-plugin, and of the one in Next.js. */
export const isRefreshTap = ({ name }: { name: string }): boolean =>
  /^React(Refresh|Fresh)/.test(name);

/** Babel and SWC still add these calls to a worker's code, where nothing would answer them. */
export function silenceReactRefresh(child: Compiler): void {
  new child.webpack.DefinePlugin({
    $RefreshReg$: '(function () {})',
    $RefreshSig$: '(function () { return function (type) { return type; }; })',
  }).apply(child);
}
