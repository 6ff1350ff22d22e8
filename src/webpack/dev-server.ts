// webpack-dev-server tells plugins nothing of itself. A middleware would have to be in its options,
// which frameworks and scripts pass to it directly, out of a plugin's sight.
import { resolve } from 'node:path';
import type { Compiler } from 'webpack';
import { NAME } from '../support/constants';
import { tapsOf } from './taps';

type Served = { statSync?: (path: string, ...more: unknown[]) => unknown };

export const isServedByDevServer = (compiler: Compiler): boolean =>
  compiler.watchMode &&
  tapsOf(compiler.hooks.done).some(({ name }) => name === 'webpack-dev-server') &&
  typeof (compiler.outputFileSystem as Served | null)?.statSync === 'function';

/** The server looks each requested file up with `statSync`, which webpack itself never calls. */
export function onFileServed(compiler: Compiler, listener: (path: string) => void): void {
  const files = compiler.outputFileSystem as Served;
  const statSync = files.statSync!;
  let isWatching = true;
  compiler.hooks.watchClose.tap(NAME, () => (isWatching = false));
  files.statSync = (path, ...more) => {
    if (isWatching && typeof path === 'string') listener(resolve(path));
    return statSync.call(files, path, ...more);
  };
}
