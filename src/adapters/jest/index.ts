// Wraps a Jest config, so that the code under test can start workers. See docs/testing.md.
import type { TransformerConfig } from './transform/users-transformer';

interface JestConfig {
  projects?: unknown[];
  setupFiles?: string[];
  transform?: Record<string, unknown>;
}

/**
 * Matches every path, but not the bare `a.js` with which Jest looks for the project's own
 * babel-jest.
 */
const ANY_FILE = '[\\\\/]';

/** Takes a config, or a function or promise that gives one, and returns the same kind of thing. */
export function withWorkers<Config extends object>(config: Config = {} as Config): Config {
  if (typeof config === 'function')
    return (async () => withWorkers(await (config as () => object)())) as Config;
  if (config instanceof Promise) return config.then(withWorkers) as Config;

  const { projects, setupFiles = [], transform } = config as JestConfig;
  // A project that is named by its path has a config file of its own, which is wrapped there.
  if (projects)
    return {
      ...config,
      projects: projects.map((each) => (isInline(each) ? withWorkers(each) : each)),
    };
  if (transform?.[ANY_FILE]) return config;

  const options: TransformerConfig = { fallsBackOnBabel: !transform };
  return {
    ...config,
    setupFiles: [require.resolve('./sandbox/set-up'), ...setupFiles],
    // Jest takes the first that matches. Ours then calls the next, which may be a preset's.
    transform: { [ANY_FILE]: [require.resolve('./transformer'), options], ...transform },
  };
}

const isInline = (project: unknown): project is object =>
  typeof project === 'object' && project !== null;
