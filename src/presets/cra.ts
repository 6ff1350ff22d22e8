// Config overrides for Create React App, through react-app-rewired or CRACO.
import { dirname } from 'node:path';
import type { Configuration } from 'webpack';
import { NAME } from '../core/support/constants';
import type { WorkerPluginOptions } from '../hosts/common/webpack-like/settings';
import type * as jestHost from '../hosts/jest';
import { forTests } from '../hosts/common/sandbox/options';
import { WorkerPlugin } from '../plugin';

/** The adapter for Jest is loaded only for a test run. */
function wrapJestConfig<Config extends object>(
  config: Config,
  options?: WorkerPluginOptions,
): Config {
  return (require('../hosts/jest') as typeof jestHost).withWorkers(config, forTests(options));
}

interface Override {
  <Config extends Configuration>(config: Config): Config;
  /** react-app-rewired calls this for `npm test`. */
  jest<Config extends object>(config: Config): Config;
}

/** A whole config-overrides.js, or one step of customize-cra's `override`. */
export function override(options?: WorkerPluginOptions): Override {
  if (options && ('module' in options || 'entry' in options)) {
    throw new Error(
      `${NAME}/cra: \`override\` was given a webpack config. Export its result: ` +
        '`module.exports = override()`.',
    );
  }
  const plugin = new WorkerPlugin(options);
  const addPlugin = <Config extends Configuration>(config: Config) => {
    checkShape(config);
    allowOurRuntime(config);
    config.plugins!.push(plugin);
    return config;
  };
  const jest = <Config extends object>(config: Config) => wrapJestConfig(config, options);
  return Object.assign(addPlugin, { jest });
}

/** For the `plugins` of craco.config.js: `{ plugin: cracoPlugin, options }`. */
export const cracoPlugin = {
  overrideWebpackConfig: <Config extends Configuration>(context: {
    webpackConfig: Config;
    pluginOptions?: WorkerPluginOptions;
  }): Config => override(context.pluginOptions)(context.webpackConfig),
  overrideJestConfig: <Config extends object>(context: {
    jestConfig: Config;
    pluginOptions?: WorkerPluginOptions;
  }): Config => wrapJestConfig(context.jestConfig, context.pluginOptions),
};

function checkShape(config: Configuration | undefined): void {
  const rules = config?.module?.rules;
  const hasOneOf =
    Array.isArray(rules) && rules.some((rule) => rule && typeof rule === 'object' && rule.oneOf);
  if (hasOneOf && Array.isArray(config?.plugins)) return;
  throw new Error(
    `${NAME}/cra: this is not a config of react-scripts 5, which has \`plugins\` and a ` +
      '`oneOf` in `module.rules`. Check that every earlier override returns the config, or add ' +
      '`new WorkerPlugin()` to `plugins` yourself.',
  );
}

/**
 * ModuleScopePlugin refuses files outside src/ and node_modules, which is where a linked copy of
 * this package lies.
 */
function allowOurRuntime(config: Configuration): void {
  for (const plugin of config.resolve?.plugins ?? []) {
    const { allowedPaths } = Object(plugin) as { allowedPaths?: string[] };
    if (plugin?.constructor.name === 'ModuleScopePlugin') allowedPaths?.push(dirname(__dirname));
  }
}
