const babel = require('@babel/core');
const swc = require('@swc/core');
const typescript = require('typescript');
const { describeSetUps } = require('../support/set-ups');

const withBabel = (modules) => (code) =>
  babel.transformSync(code, {
    configFile: false,
    presets: [['@babel/preset-env', { targets: 'ie 11', modules }]],
  }).code;
const TRANSPILERS = {
  'after Babel': withBabel(false),
  'after Babel to CommonJS': withBabel('commonjs'),
  'after SWC': (code) => swc.transformSync(code, { jsc: { target: 'es5' } }).code,
  'after TypeScript': (code) =>
    typescript.transpile(code, {
      target: 'es5',
      module: 'commonjs',
      downlevelIteration: true,
      ignoreDeprecations: '6.0',
    }),
};

describe.each(Object.entries(TRANSPILERS))('%s', (_name, transpile) => describeSetUps(transpile));
