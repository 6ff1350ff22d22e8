const { hashed, onCdn } = require('../../support/configs');

module.exports = {
  config: { output: hashed },
  expect: [6, 3],
  variants: {
    'from a file': {},
    'from a CDN': onCdn(),
    inline: { plugin: { inline: true } },
    shared: { plugin: { share: true } },
    'as a module': { config: { output: { module: true } } },
  },
};
