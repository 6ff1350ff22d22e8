// Finds the transformer that Jest would have used for a file without ours.
import { createRequire } from 'node:module';
import { memoize } from '../../../core/support/memoize';
import { PREFIX } from '../messages';

export interface TransformerConfig {
  /** The config names no transformer, so Jest would use babel-jest unless a preset has one. */
  fallsBackOnBabel: boolean;
  /** What `encodeOptions` has made of the options of `withWorkers`. */
  options: string;
}

type Entry = [pattern: string, path: string, config: unknown];

export interface TransformOptions {
  config: {
    rootDir: string;
    testRunner: string;
    transform: Entry[];
    globals?: Record<string, unknown>;
  };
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
    `${PREFIX} ${path} is created asynchronously, which withWorkers cannot wait for.`,
  );
});

const OUR_TRANSFORMER = require.resolve('../transformer');

const othersOf = memoize(({ transform, globals }: TransformOptions['config']) =>
  transform
    .filter(([, path]) => path !== OUR_TRANSFORMER)
    .map(([pattern, path, config]): Entry => {
      const isTsJest = /[\\/]ts-jest[\\/]/.test(path);
      return [pattern, path, isTsJest ? allowImportMeta(config, globals?.['ts-jest']) : config];
    }),
);

/** The errors by which TypeScript refuses `import.meta` in CommonJS. We give it a meaning there. */
const IMPORT_META_ERRORS = [1343, 1470];

/** ts-jest takes its options from its entry, and from a global of the config. */
function allowImportMeta(config: unknown, global: unknown): object {
  const options = { ...(global as object), ...(config as object) } as {
    diagnostics?: boolean | { ignoreCodes?: unknown };
  };
  if (options.diagnostics === false) return options;
  const { ignoreCodes = [], ...others } = Object(options.diagnostics) as { ignoreCodes?: unknown };
  return {
    ...options,
    diagnostics: { ...others, ignoreCodes: [ignoreCodes, IMPORT_META_ERRORS].flat() },
  };
}

export function usersTransformer(
  file: string,
  options: TransformOptions,
): [Transformer, config: unknown] {
  const others = othersOf(options.config);
  const { fallsBackOnBabel } = options.transformerConfig as TransformerConfig;
  const entries = others.length === 0 && fallsBackOnBabel ? [babelEntry(options.config)] : others;
  const entry = entries.find(([pattern]) => new RegExp(pattern).test(file));
  return entry ? [load(entry), entry[2]] : [UNCHANGED, {}];
}
