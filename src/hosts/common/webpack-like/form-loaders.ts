// Gives a config the loaders of the two import forms.
import type { Compiler } from 'webpack';
import { WORKER_QUERY } from '../../../core/options/import-syntax';
import { asRequest, isOwnFile } from './own-files';

export interface FormLoaders {
  alias: string;
  query: string;
}

export const FORM_LOADERS: FormLoaders = {
  alias: asRequest(require.resolve('./alias-loader')),
  query: asRequest(require.resolve('./query-loader')),
};

/** `new URL()` and the bundler's own `new Worker()` ask for the file itself, whatever its query. */
export const NOT_IMPORTS = ['url', 'worker'];

/** Tells whether the config has a `worker` alias of its own, which wins. */
export function registerLoaders({ options }: Compiler, loaders: FormLoaders): boolean {
  const given = options.resolveLoader.alias || {};
  const hasOwnAlias = Array.isArray(given)
    ? given.some(({ name }) => name === 'worker')
    : 'worker' in given || 'worker$' in given;
  if (!hasOwnAlias) {
    const alias = Array.isArray(given)
      ? [...given, { name: 'worker', alias: loaders.alias, onlyModule: true }]
      : { ...given, worker$: loaders.alias };
    options.resolveLoader = { ...options.resolveLoader, alias };
  }

  // A post loader pitches first, and a default rule is out of reach of the plugins that rewrite
  // `rules`.
  options.module.defaultRules = [
    ...(options.module.defaultRules ?? []),
    {
      resourceQuery: WORKER_QUERY,
      dependency: { not: NOT_IMPORTS },
      enforce: 'post',
      loader: loaders.query,
    },
  ];
  return hasOwnAlias;
}

const STARTING_LOADERS = [
  ...Object.values(FORM_LOADERS),
  asRequest(require.resolve('../../../loader')),
  asRequest(require.resolve('../../../presets/worker-loader')),
];

/** Whether a loader is one of those that make a worker of the file that they are given. */
export const isStartingLoader = (request: string): boolean =>
  isOwnFile(request, ...STARTING_LOADERS);
