// Says so when the bundler is one that we cannot work with.
import type { Compiler } from 'webpack';
import { NAME } from '../support/constants';

export function checkBundler(compiler: Partial<Compiler>): void {
  // Rspack gives a version of webpack as its own, so this comes first.
  if (compiler.webpack && 'rspackVersion' in compiler.webpack) {
    throw new Error(
      `${NAME} does not support Rspack: it builds on parts of webpack that Rspack does not ` +
        "have. Build with webpack, or remove it and write new Worker(new URL('./file.js', " +
        'import.meta.url)), which Rspack bundles itself.',
    );
  }
  // Before 5.1 a compiler does not know its webpack.
  const version = compiler.webpack?.version ?? '4';
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major > 5 || (major === 5 && minor >= 90)) return;
  throw new Error(
    `${NAME} needs webpack 5.90 or later, and this is ${version}. Run \`npm update webpack\`.`,
  );
}

/**
 * Guards each use of something that webpack does not document, so that its loss is an error and not
 * a wrong build.
 */
export function needInternal(isThere: unknown, name: string): asserts isThere {
  if (isThere) return;
  throw new Error(
    `${NAME} relies on ${name}, which this release of webpack does not have. Update ${NAME}, ` +
      'or go back to the release of webpack that you had before.',
  );
}
