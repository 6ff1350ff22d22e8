// Pieces of config that several cases use.
const { browserName } = require('./find-browser');

const inSource = { test: /\.[cm]?js$/, exclude: /node_modules|[\\/]dist[\\/]/ };

const babel = (targets, more) => ({
  ...inSource,
  loader: 'babel-loader',
  options: { presets: [[require.resolve('@babel/preset-env'), { targets, ...more }]] },
});

const typescript = (compilerOptions) => ({
  test: /\.ts$/,
  loader: 'ts-loader',
  options: { transpileOnly: true, compilerOptions },
});

const hashed = {
  filename: 'js/[name].[contenthash:8].js',
  chunkFilename: 'js/chunks/[id].[contenthash:8].js',
};

/** A plugin that lists in `built` the workers that get compiled. */
const recordWorkers = (built) => ({
  apply(compiler) {
    compiler.hooks.compilation.tap('record', (compilation) => {
      compilation.hooks.afterSeal.tap('record', () => {
        const [entry] = compilation.entrypoints.values();
        if (compilation.compiler.isChild())
          built.push(entry.getEntrypointChunk().name.split('.')[0]);
      });
    });
  },
});

/** The config of a page whose every file is on another origin. */
const onCdn = (more) => ({ serve: { cdn: true, mount: '/nothing/' }, ...more });

module.exports = { babel, hashed, inSource, onCdn, recordWorkers, typescript };

/** The headers without which a page has no SharedArrayBuffer. */
module.exports.ISOLATED = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

/** The same for what a page may load. In Firefox the opener policy would cut off the runner. */
module.exports.ISOLATED_LOADING =
  browserName === 'firefox'
    ? { 'cross-origin-embedder-policy': 'require-corp' }
    : module.exports.ISOLATED;
