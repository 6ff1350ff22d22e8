// Reads one of the user's files, or the part of it that a factory's worker gets.
import { dirname } from 'node:path';
import { decodeOptions } from '../../core/options/encode-options';
import { plainTarget, type BuildTarget } from '../../core/plan/build-target';
import { isExcluded, rulesOf } from '../../core/plan/call-rules';
import { factoryKey } from '../../core/plan/file-names';
import { isInPackage } from '../../core/support/urls';
import type { MappedText } from '../../core/transform/mapped-text';
import { isEsModule, type ParsedModule } from '../../core/transform/parse';
import { factoryReader, readModule } from '../../core/transform/transform';
import type { Loader } from './requests';
import type * as parsing from './parse';

export const SCRIPT = /\.([cm]?[jt]s|[jt]sx)$/;

export function targetOf(loader: Loader): BuildTarget {
  const { platform, options } = loader.getOptions();
  return {
    ...plainTarget(decodeOptions(options)),
    context: loader.rootContext,
    platform: platform === 'web' ? 'web' : 'node',
    isDevelopment: loader.mode === 'development',
  };
}

export const rulesFor = (loader: Loader, path: string) => ({
  ...rulesOf(targetOf(loader)),
  isDependency: isInPackage(path),
});

const isClientComponent = ({ program }: ParsedModule) =>
  program.body.some(
    (statement) => 'directive' in statement && statement.directive === 'use client',
  );

/** With `keys`, this gives the part for the last of those factories. Throws a SyntaxError too. */
export function readSource(loader: Loader, path: string, code: MappedText, keys?: string[]) {
  // Many files only mention a worker, and for those the parser need not be loaded.
  const { parseSource } = require('./parse') as typeof parsing;
  const parsed = parseSource(code.text, path);
  const parse = (text: string) => (text === code.text ? parsed : parseSource(text, path));
  const target = targetOf(loader);
  const { platform } = loader.getOptions();
  // A server only renders a client component, and leaves its workers to the browser.
  const hasThreads = platform === 'web' || (platform === 'node' && !isClientComponent(parsed));
  const isBundled = hasThreads && !isExcluded(path, target.options);
  const reading = { parse, target, rules: isBundled ? rulesFor(loader, path) : undefined };

  const whole = readModule(code, reading);
  if (!keys) return whole;
  const { factories } = whole.findings;
  const wanted = factories.find(({ fingerprint }) => factoryKey(fingerprint) === keys.at(-1));
  return factoryReader(whole, reading, !isEsModule(parsed))(wanted?.place);
}

/** Gives the path of the file that a request leads to from `from`, if there is one. */
export function findFile(loader: Loader, from: string, request: string) {
  const resolve = loader.getResolve({});
  return resolve(dirname(from), request).then(
    (found) => found || undefined,
    () => undefined,
  );
}

/** A URL is relative even without `./`, and only then a package or an alias. */
export async function findWorkerFile(loader: Loader, from: string, url: string) {
  const beside = url.startsWith('.') ? undefined : await findFile(loader, from, `./${url}`);
  return beside ?? findFile(loader, from, url);
}
