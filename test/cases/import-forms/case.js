const { onCdn } = require('../../support/configs');

module.exports = {
  topic: 'calls',
  notOn: { jest: 'It needs a Blob URL.' },
  expect: [2, 4, 6, 8, 10, 12, 14, 16, 18, 'tabs', 'tabs', true, true],
  variants: {
    'from files': {},
    shared: { plugin: { share: true } },
    'in a package of ES modules': { config: { entry: './esm/index.js' }, expect: [2, 4, 6] },
    'from a CDN': onCdn({ config: { entry: './constructors.js' }, expect: [2, 4] }),
  },
};
