// Says so when a release of webpack is one that we cannot work with.
import type { Compiler } from 'webpack';
import { NAME } from '../../../../core/support/constants';

export function checkVersion(compiler: Partial<Compiler>): void {
  // Before 5.1 a compiler does not know its webpack.
  const version = compiler.webpack?.version ?? '4';
  if (isAtLeast(version, '5.90')) return;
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

/**
 * Compares two versions by their numbers, so a prerelease counts as its release. A numeric
 * `localeCompare` would do too, but its first call takes as long as loading a dozen files.
 */
export function isAtLeast(version: string, oldest: string): boolean {
  const given = version.split('.').map((part) => parseInt(part, 10));
  const differences = oldest.split('.').map((part, index) => (given[index] ?? 0) - Number(part));
  return (differences.find((difference) => difference !== 0) ?? 0) >= 0;
}
