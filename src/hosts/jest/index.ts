// Wraps a Jest config, so that the code under test can start workers. See docs/testing.md.
import { WORKER_QUERY } from '../../core/options/import-syntax';
import { encodeOptions } from '../../core/options/encode-options';
import { validateTestOptions, type TestOptions } from '../common/sandbox/options';
import type { TransformerConfig } from './transform/users-transformer';

interface JestConfig {
  projects?: unknown[];
  setupFiles?: string[];
  transform?: Record<string, unknown>;
  moduleNameMapper?: Record<string, unknown>;
}

/**
 * Matches every path, but not the bare `a.js` with which Jest looks for the project's own
 * babel-jest.
 */
const ANY_FILE = '[\\\\/]';

/**
 * Our transformer takes these requests out of the code, so Jest sees one only if that has not run.
 */
const IMPORT_FORM = `${WORKER_QUERY.source}|^worker[?!]`;

/** Takes a config, or a function or promise that gives one, and returns the same kind of thing. */
export function withWorkers<Config extends object>(
  config: Config = {} as Config,
  options: TestOptions = {},
): Config {
  validateTestOptions(options);
  const wrap = (inner: object) => withWorkers(inner, options);
  if (typeof config === 'function')
    return (async () => wrap(await (config as () => object)())) as Config;
  if (config instanceof Promise) return config.then(wrap) as Config;

  const { projects, setupFiles = [], transform, moduleNameMapper } = config as JestConfig;
  // A project that is named by its path has a config file of its own, which is wrapped there.
  if (projects)
    return { ...config, projects: projects.map((each) => (isInline(each) ? wrap(each) : each)) };
  if (transform?.[ANY_FILE]) return config;

  const ours: TransformerConfig = { fallsBackOnBabel: !transform, options: encodeOptions(options) };
  return {
    dependencyExtractor: require.resolve('./dependency-extractor'),
    ...config,
    setupFiles: [require.resolve('./in-test/set-up'), ...setupFiles],
    // Jest takes the first that matches. Ours then calls the next, which may be a preset's.
    transform: { [ANY_FILE]: [require.resolve('./transformer'), ours], ...transform },
    moduleNameMapper: {
      ...moduleNameMapper,
      [IMPORT_FORM]: require.resolve('./in-test/not-transformed'),
    },
  };
}

const isInline = (project: unknown): project is object =>
  typeof project === 'object' && project !== null;
