import type { Compiler } from 'webpack';
import type { Output } from './webpack-types';

/** Whether workers are `worker_threads`. Electron's renderer and NW.js have Node's modules, but web workers. */
export function targetsNode({ options }: Compiler): boolean {
  const { node, web, nwjs, electronPreload, electronRenderer } = options.externalsPresets;
  return Boolean(node && !web && !nwjs && !electronPreload && !electronRenderer);
}

/** The `output` of the page, which a worker's own derives from however deeply it is nested. */
export const pageOutput = (compiler: Compiler): Output => compiler.root.options.output;
