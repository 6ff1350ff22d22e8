const { babel } = require('../../support/configs');

const afterBabel = {
  module: { rules: [{ ...babel('ie 11', { modules: 'commonjs' }), test: /(index|defined)\.js$/ }] },
};

const withDefines = (more) => ({
  notOn: { rspack: "Only webpack's parser knows a dead branch." },
  config: ({ webpack }) => ({
    entry: './defined.js',
    plugins: [new webpack.DefinePlugin({ DEFINED_URL: '"./a.js"' })],
    ...more,
  }),
  expect: { defined: 'a:', besideDeadBranch: 'a:' },
});

module.exports = {
  topic: 'calls',
  notOn: { jest: 'It imports an .mjs file, which Jest does not turn into CommonJS.' },
  expect: {
    literal: 'a:',
    sum: 'a:one',
    constants: 'a:two',
    unknownSpread: 'a:three',
    knownSpread: 'a:four',
    conditionalConstant: 'b',
    firstBranch: 'a:',
    secondBranch: 'b',
    withoutDot: 'a:',
    withoutExtension: 'a:',
    aliased: 'a:',
    inStrictModule: 'a:',
    inCommonJs: 'b',
    inPackage: 'package',
    besideServedUrl: 'a:',
  },
  variants: {
    'as written': {},
    'after Babel': { config: afterBabel },
    shared: { plugin: { share: true } },
    'with defines': withDefines(),
    'with defines, after Babel': withDefines(afterBabel),
  },
};
