const babel = require('@babel/core');
const swc = require('@swc/core');
const typescript = require('typescript');
const { describeSetUps } = require('../support/set-ups');

const withBabel = (modules, plugins) => (code) =>
  babel.transformSync(code, {
    configFile: false,
    presets: [['@babel/preset-env', { targets: 'ie 11', modules }]],
    plugins,
  }).code;
const runtime = (version) => [['@babel/plugin-transform-runtime', { version }]];

const withSwc = (externalHelpers) => (code) =>
  swc.transformSync(code, { jsc: { target: 'es5', externalHelpers } }).code;

const withTypeScript = (options) => (code) =>
  typescript.transpile(code, { module: 'commonjs', ignoreDeprecations: '6.0', ...options });
const ES5 = { target: 'es5', downlevelIteration: true };

const TRANSPILERS = {
  'after Babel': withBabel(false),
  'after Babel to CommonJS': withBabel('commonjs'),
  'after Babel with imported helpers': withBabel(false, runtime('7.29.0')),
  'after Babel with the helpers of an old runtime': withBabel('commonjs', runtime('7.20.0')),
  'after SWC': withSwc(false),
  'after SWC with imported helpers': withSwc(true),
  'after TypeScript': withTypeScript(ES5),
  'after TypeScript with tslib': withTypeScript({ target: 'es2020', importHelpers: true }),
};

describe.each(Object.entries(TRANSPILERS))('%s', (_name, transpile) => describeSetUps(transpile));
