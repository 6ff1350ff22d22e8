const splitChunks = {
  cacheGroups: { commons: { name: 'commons', chunks: 'all', minChunks: 2, enforce: true } },
};
const config = (output, optimization) => ({
  output,
  optimization: { splitChunks, ...optimization },
});
const { hashed, onCdn } = require('../../support/configs');

module.exports = {
  topic: 'delivery',
  plugin: { share: true },
  config: config(hashed),
  expect: ['page', 'call', 'query', 'url', 'shared', 'spawn'].map((name) => `library for ${name}`),
  check: (project) => expect(project.scriptsWith('library for')).toHaveLength(1),
  variants: {
    'one copy for all': {},
    'with a runtime chunk': { config: config(hashed, { runtimeChunk: 'single' }) },
    'from a CDN': onCdn(),
    'as ES modules': { config: config({ module: true }, { runtimeChunk: 'single' }) },
  },
};
