// Finds the transformer that Jest would have used for a file without ours.
import { createRequire } from 'node:module';
import { NAME } from '../../../support/constants';
import { memoize } from '../../../support/memoize';

export interface TransformerConfig {
  /** The config names no transformer, so Jest would use babel-jest unless a preset has one. */
  fallsBackOnBabel: boolean;
}

type Entry = [pattern: string, path: string, config: unknown];

export interface TransformOptions {
  config: { rootDir: string; testRunner: string; transform: Entry[] };
  configString: string;
  instrument: boolean;
  supportsStaticESM: boolean;
  transformerConfig: unknown;
}

/** Jest 27 allows a bare string. */
export type Output = string | { code: string; map?: object | string | null };

export interface Transformer {
  canInstrument?: boolean;
  getCacheKey?(source: string, file: string, options: TransformOptions): string;
  process(source: string, file: string, options: TransformOptions): Output;
  processAsync?(source: string, file: string, options: TransformOptions): Promise<Output>;
}

const UNCHANGED: Transformer = { process: (code) => ({ code }) };

/** Jest's own copy. Each package is found through the one that depends on it, as pnpm demands. */
export const babelJestPath = memoize(({ testRunner }: TransformOptions['config']) =>
  ['jest', 'jest-cli', 'jest-config', 'babel-jest'].reduce((from, name) => {
    try {
      return createRequire(from).resolve(name);
    } catch {
      return require.resolve(name);
    }
  }, testRunner),
);

const babelEntry = memoize((config: TransformOptions['config']): Entry => [
  '\\.[jt]sx?$',
  babelJestPath(config),
  {},
]);

const load = memoize(([, path, config]: Entry): Transformer => {
  const exported = createRequire(path)(path);
  const factory = exported.default ?? exported;
  const transformer = factory.createTransformer?.(config) ?? factory;
  if (typeof transformer.then !== 'function') return transformer;
  throw new Error(
    `${NAME}/jest: ${path} is created asynchronously, which withWorkers cannot wait for.`,
  );
});

export function usersTransformer(
  file: string,
  options: TransformOptions,
): [Transformer, config: unknown] {
  const others = options.config.transform.slice(1);
  const { fallsBackOnBabel } = options.transformerConfig as TransformerConfig;
  const entries = others.length === 0 && fallsBackOnBabel ? [babelEntry(options.config)] : others;
  const entry = entries.find(([pattern]) => new RegExp(pattern).test(file));
  return entry ? [load(entry), entry[2]] : [UNCHANGED, {}];
}
