const { hashed } = require('../../support/configs');

module.exports = {
  topic: 'calls',
  notOn: { jest: 'It needs an iframe, a worklet or a service worker.' },
  config: { output: hashed },
  expect: ['/sw.js', 'from the service worker'],
  variants: {
    'from a call': {},
    'from a URL': { config: { output: hashed, entry: './by-url.js' } },
    'when the page is on a CDN': { serve: { cdn: true } },
    'when other workers are inline or named': {
      plugin: { inline: true, filename: 'w/[contenthash].js' },
    },
    'beside ES modules': { config: { output: { module: true } } },
  },
};
