const { babel, inSource, typescript } = require('../../support/configs');

const swc = (more) => ({
  ...inSource,
  loader: 'swc-loader',
  options: { jsc: { target: 'es5' }, ...more },
});
const through = (rule) => ({ config: { module: { rules: [{ ...rule, test: /index\.js$/ }] } } });
const afterTypeScript = (options) => ({
  config: {
    entry: './typed.ts',
    module: { rules: [typescript({ experimentalDecorators: true, ...options })] },
  },
  expect: ['Red', 4, 'decorated'],
  check: undefined,
});

module.exports = {
  topic: 'factories',
  sample: 3,
  expect: {
    tally: 42,
    named: 'undefined',
    store: 'stored',
    state: [1, 2, 1],
    setUp: ['b', 7, 9],
    nested: 'inner',
    itself: [6, [2, 1]],
    page: 2,
  },
  check(project) {
    expect(project.scriptsWith('only the page needs')).toEqual(['main.js']);
    expect(project.scriptsWith('only a worker needs')).toEqual([expect.stringContaining('worker')]);
  },
  variants: {
    'as written': {},
    'after Babel': through(babel('ie 11')),
    'after Babel to CommonJS': through(babel('ie 11', { modules: 'commonjs' })),
    'after SWC': through(swc()),
    'after SWC to CommonJS': through(swc({ module: { type: 'commonjs', ignoreDynamic: true } })),
    'after TypeScript': afterTypeScript({ target: 'es2015' }),
    'after TypeScript to CommonJS and ES5': afterTypeScript({
      target: 'es5',
      module: 'commonjs',
      ignoreDeprecations: '6.0',
    }),
    shared: { plugin: { share: true } },
  },
};
