import type { Compiler } from 'webpack';
import { NAME } from '../support/constants';
import type { Output } from '../webpack/types';

/** Whether workers are `worker_threads`. Electron's renderer and NW.js have Node's modules, but web workers. */
export function targetsNode({ options }: Compiler): boolean {
  const { node, web, nwjs, electronPreload, electronRenderer } = options.externalsPresets;
  return Boolean(node && !web && !nwjs && !electronPreload && !electronRenderer);
}

/** The `output` of the page, which a worker's own derives from however deeply it is nested. */
export const pageOutput = (compiler: Compiler): Output => compiler.root.options.output;

export function checkWebpackVersion(compiler: Partial<Compiler>): void {
  // Before 5.1 a compiler does not know its webpack.
  const version = compiler.webpack?.version ?? '4';
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major > 5 || (major === 5 && minor >= 90)) return;
  throw new Error(`${NAME} needs webpack 5.90 or later, and this is ${version}. Run \`npm update webpack\`.`);
}
