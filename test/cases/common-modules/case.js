// Workers reuse each other's modules and generated code, although each needs other exports, ids and
// chunks of them.
module.exports = {
  topic: 'output',
  expect: [
    ['first', 'lazy'],
    ['second', 'lazy', 'own'],
    ['first', 'second', 'lazy'],
  ],
  variants: {
    'with a cache': { config: { cache: true } },
    'with ids that differ among workers': {
      config: {
        cache: true,
        optimization: { concatenateModules: false, moduleIds: 'natural', chunkIds: 'natural' },
      },
    },
  },
};
