const { hashed, onCdn } = require('../../support/configs');

module.exports = {
  topic: 'calls',
  config: { output: hashed },
  expect: [6, 3],
  variants: {
    'from a file': {},
    'with a query in its file name': {
      notOn: { rspack: 'It expects the files, names or comments that webpack emits.' },
      config: {
        output: {
          filename: '[name].js?v=[contenthash]&of=app',
          chunkFilename: '[id].js?v=[contenthash]',
        },
      },
      async check(project) {
        const sums = project.site.requests.filter((url) => url.startsWith('/sum.'));
        expect([...new Set(sums)]).toEqual([expect.stringMatching(/\.js\?v=\w+&of=app$/)]);
      },
    },
    'from a CDN': onCdn(),
    inline: { plugin: { inline: true } },
    shared: { plugin: { share: true } },
    'as a module': { config: { output: { module: true } } },
  },
};
