const { onCdn } = require('../../support/configs');

const experiments = { asyncWebAssembly: true };

module.exports = {
  topic: 'calls',
  notOn: { jest: "It needs a loader, a define or a target of webpack's config." },
  sample: 2,
  config: { experiments },
  expect: {
    inOrder: [3, 6, 9],
    connected: 42,
    awaitedFirst: ['config', 'job'],
    failure: expect.stringContaining('no start'),
  },
  variants: {
    classic: {},
    module: {
      config: ({ isNewest }) => ({
        output: { module: true },
        experiments: { ...experiments, ...(!isNewest && { outputModule: true }) },
      }),
    },
    shared: { plugin: { share: true } },
    // An inline SharedWorker has an opaque origin, from which even the site's own WebAssembly needs
    // CORS.
    inline: {
      plugin: { inline: true },
      serve: { headers: { 'access-control-allow-origin': '*' } },
    },
    'from a CDN': onCdn(),
  },
};
