// The settings that test/support/combinations.js combines. Each value gives its part of a config.
const optimization = (value) => ({ config: { optimization: value } });
const output = (value) => ({ config: { output: value } });
const plugin = (value) => ({ plugin: value });

/** `name` is a template without its extension, and `query` follows that. */
const named =
  (name, query = '') =>
  (row) => {
    const extension = row.format === 'module' ? 'mjs' : row.target === 'web' ? 'js' : 'cjs';
    const filename = `${name}.${extension}${query}`;
    return {
      config: {
        output: { filename, chunkFilename: filename },
        optimization: { realContentHash: true },
      },
    };
  };

const each = (values, toPart) =>
  Object.fromEntries(values.map((value) => [String(value), toPart(value)]));

const SETTINGS = {
  mode: each(['production', 'development'], (mode) => ({ config: { mode } })),
  target: {
    web: { config: { target: 'web' } },
    node: { config: { target: 'node20' } },
    'async-node': { config: { target: 'async-node20' } },
    universal: { config: { target: ['web', 'node20'] } },
  },
  format: { script: {}, module: output({ module: true }) },
  hashing: {
    none: named('[name]'),
    contenthash: named('[name].[contenthash]'),
    'contenthash in a folder': named('js/[name].[contenthash:8]'),
    chunkhash: named('[name].[chunkhash]'),
    fullhash: named('[name].[fullhash]'),
    query: named('[name]', '?v=[contenthash]'),
  },
  devtool: each([false, 'eval', 'source-map', 'eval-source-map'], (devtool) => ({
    config: { devtool },
  })),
  minimize: each([false, true], (minimize) => optimization({ minimize })),
  splitChunks: {
    default: {},
    none: optimization({ splitChunks: false }),
    all: optimization({ splitChunks: { chunks: 'all', minSize: 0 } }),
  },
  runtimeChunk: each([false, 'single', true], (runtimeChunk) => optimization({ runtimeChunk })),
  publicPath: {
    default: {},
    auto: output({ publicPath: 'auto' }),
    '/assets/': { ...output({ publicPath: '/assets/' }), serve: { mount: '/assets/' } },
  },
  cache: { none: {}, disk: {} },
  conditions: {
    default: {},
    own: { config: { resolve: { conditionNames: ['svelte', 'import', 'require'] } } },
  },
  type: each([undefined, 'module', 'commonjs'], () => ({})),
  // Only Rspack has these. Rslib sets both.
  runtime: {
    default: {},
    'runtimeMode rspack': { config: { experiments: { runtimeMode: 'rspack' } } },
    'static worker URLs': {
      config: { module: { parser: { javascript: { worker: { url: 'new-url-relative' } } } } },
    },
  },
  federation: {
    none: {},
    shared: (_row, { container }) => {
      const Plugin = container.ModuleFederationPluginV1 ?? container.ModuleFederationPlugin;
      const shared = { './twice.mjs': { version: '1.0.0', eager: true } };
      return { config: { plugins: [new Plugin({ name: 'app', shared })] } };
    },
  },
  share: each([false, true], (share) => plugin({ share })),
  inline: each([false, true], (inline) => plugin({ inline })),
  filename: {
    default: {},
    own: (row) =>
      plugin({ filename: named('workers/[name].[contenthash]')(row).config.output.filename }),
  },
};

/** Rows that no worker syntax can run. A row may be incomplete. */
function isImpossible(row, isRspack) {
  const {
    target,
    format,
    hashing,
    publicPath,
    runtime = 'default',
    federation,
    share,
    inline,
  } = row;
  const isNode = /node/.test(target);
  return (
    (share === 'true' && inline === 'true') ||
    (!isRspack && (runtime !== 'default' || (share === 'true' && federation === 'shared'))) ||
    (target === 'universal' && (isRspack || format === 'script')) ||
    // Node takes a query for a part of the file's name, and a public path for a folder.
    (isNode && hashing === 'query') ||
    (isNode && format === 'module' && publicPath === '/assets/') ||
    (isNode && format === 'script' && publicPath === 'auto')
  );
}

/**
 * Any three values of these meet too, since all three change a file after it has its name. They do
 * so for workers that are files of their own.
 */
const TRIPLE = {
  names: ['hashing', 'devtool', 'minimize'],
  fixed: { share: 'false', inline: 'false' },
};

module.exports = { isImpossible, SETTINGS, TRIPLE };
