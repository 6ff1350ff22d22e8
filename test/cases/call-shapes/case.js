const { babel } = require('../../support/configs');

module.exports = {
  config: ({ webpack }) => ({ plugins: [new webpack.DefinePlugin({ DEFINED_URL: '"./a.js"' })] }),
  expect: [
    'a:',
    'a:one',
    'a:two',
    'a:three',
    'a:four',
    'b',
    'a:',
    'b',
    'a:',
    'a:',
    'a:',
    'a:',
    'a:',
    'b',
    'package',
    'a:',
    'a:',
  ],
  variants: {
    'as written': {},
    'after Babel': {
      config: ({ webpack }) => ({
        plugins: [new webpack.DefinePlugin({ DEFINED_URL: '"./a.js"' })],
        module: {
          rules: [babel('ie 11', { modules: 'commonjs' })].map((rule) => ({
            ...rule,
            test: /index\.js$/,
          })),
        },
      }),
    },
    shared: { plugin: { share: true } },
  },
};
