import type { Compiler } from 'webpack';

const LOADERS = { alias: require.resolve('./alias-loader'), query: require.resolve('./query-loader') };

/** Makes `worker!./x` and `./x?worker` work. */
export function registerImportForms({ options }: Compiler, loaders = LOADERS): void {
  const alias = options.resolveLoader.alias || {};
  const loader = loaders.alias;
  // Behind the user's aliases, so that one of the same name wins.
  options.resolveLoader = {
    ...options.resolveLoader,
    alias: Array.isArray(alias)
      ? [...alias, { name: 'worker', alias: loader, onlyModule: true }]
      : { ...alias, worker$: alias.worker$ ?? loader },
  };

  // A post loader pitches first, and a default rule is out of reach of the plugins that rewrite `rules`.
  options.module.defaultRules = [
    ...(options.module.defaultRules ?? []),
    { resourceQuery: /[?&](shared)?worker(&|$)/, enforce: 'post', loader: loaders.query },
  ];
}
