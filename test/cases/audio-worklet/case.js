const { onCdn } = require('../../support/configs');

module.exports = {
  topic: 'calls',
  notOn: { jest: 'It needs an iframe, a worklet or a service worker.' },
  config: { module: { rules: [{ test: /\.txt$/, type: 'asset/resource' }] } },
  expect: Array(2).fill([0.5, 'from a file']),
  variants: {
    'from files': {},
    inline: { plugin: { inline: true } },
    'from a CDN': onCdn(),
    'with share': { plugin: { share: true } },
  },
};
