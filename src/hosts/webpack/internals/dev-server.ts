// webpack-dev-server tells plugins nothing of itself. A middleware would have to be in its options,
// which frameworks and scripts pass to it directly, out of a plugin's sight.
import { resolve } from 'node:path';
import type { Compiler } from 'webpack';
import { NAME } from '../../../core/support/constants';
import { tapsOf } from '../../common/webpack-like/internals/taps';

type Method = (path: unknown, ...more: unknown[]) => unknown;

/**
 * The methods by which a file can be looked up or read. Each release of the server picks others.
 */
const READING = /^(l?stat|access|exists|open|readFile)(Sync)?$|^createReadStream$/;

/**
 * Whether every request for a file must pass through `outputFileSystem`. That holds if the dev
 * server keeps the files in memory, and nothing takes a copy of them, as `writeToDisk` does.
 */
export const seesEveryRequest = ({ watchMode, hooks, outputFileSystem }: Compiler): boolean =>
  watchMode &&
  // In an array of configs, this is the one hook of the server's that reaches each compiler.
  tapsOf(hooks.invalid).some(({ name }) => name === 'webpack-dev-server') &&
  // This is the mark of memfs. What only inherits it is a wrapper, which also writes elsewhere.
  Object.hasOwn(Object(outputFileSystem) as object, '__vol') &&
  tapsOf(hooks.assetEmitted).length === 0;

/**
 * Tells of each file that anything but webpack itself looks at, from when the function that it
 * returns is called. That must wait until the server has given the compiler its file system.
 */
export function onFileServed(compiler: Compiler, listener: (path: string) => void): () => void {
  const { hooks } = compiler;
  // webpack reads its old files while it emits, and the server holds all requests for that long.
  let isListening = false;
  hooks.emit.tap({ name: NAME, stage: -Infinity }, () => void (isListening = false));
  hooks.done.tap({ name: NAME, stage: -Infinity }, () => void (isListening = true));
  hooks.watchClose.tap(NAME, () => void (isListening = false));

  return () => {
    const files = compiler.outputFileSystem as unknown as Record<string, Method>;
    for (const [name, method] of Object.entries(files)) {
      if (!READING.test(name)) continue;
      files[name] = (path, ...more) => {
        if (isListening && typeof path === 'string') listener(resolve(path));
        return method.call(files, path, ...more);
      };
    }
  };
}
