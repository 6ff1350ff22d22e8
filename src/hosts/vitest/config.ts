// What the plugin adds to a Vitest config, and the settings that it cannot work with.
import { dirname } from 'node:path';
import { OWN_QUERY, PREFIX } from './requests';

/** The parts of the config that we read. */
export interface Config {
  test?: {
    setupFiles?: string | string[];
    pool?: unknown;
    browser?: { enabled?: boolean };
    experimental?: { viteModuleRunner?: boolean };
    server?: { deps?: { inline?: true | unknown[] } };
  };
  server?: { fs?: { allow?: string[] } };
}

const SET_UP = require.resolve('./in-test/set-up.mjs');

/** Changes the config in place, since Vite would put what a plugin returns after the user's. */
export function addToConfig(config: Config): void {
  const test = (config.test ??= {});
  test.setupFiles = [...new Set([SET_UP, test.setupFiles ?? []].flat())];
  // A worker needs modules of its own, which Node would not give it of a package.
  const deps = ((test.server ??= {}).deps ??= {});
  if (deps.inline !== true) deps.inline = [...(deps.inline ?? []), OWN_QUERY];
}

/** Under jsdom and happy-dom, Vite serves no file outside the folders that are allowed. */
export function allowSetUp({ server }: Config): void {
  server?.fs?.allow?.push(dirname(SET_UP));
}

export function checkConfig({ pool, browser, experimental }: NonNullable<Config['test']>): void {
  const refuse = (what: string, cure: string) =>
    new Error(`${PREFIX} workers cannot run ${what}. ${cure}`);
  if (browser?.enabled) {
    throw refuse('in browser mode', 'Leave this plugin out of that project.');
  }
  if (pool === 'vmThreads' || pool === 'vmForks') {
    throw refuse(`in the pool ${pool}`, "Use the pool 'forks' or 'threads'.");
  }
  if (experimental?.viteModuleRunner === false) {
    throw refuse('without experimental.viteModuleRunner', 'Turn that on.');
  }
}
