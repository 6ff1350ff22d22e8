const config = (output) => ({
  target: 'node20',
  output,
  externals: { 'web-worker': 'node-commonjs web-worker' },
});
const moduleOutput = { module: true, filename: 'bin/[name].mjs' };

module.exports = {
  topic: 'configs',
  notOn: { jest: 'It is a program that prints its result, and tests real threads of Node.' },
  node: 'bin/main.js',
  config: config({ filename: 'bin/[name].js', publicPath: '/for/browsers/' }),
  expect: [2, 4, 6, 8, 10, 12, 14],
  variants: {
    CommonJS: {},
    inline: {
      plugin: { inline: true },
      check: (project) => expect(project.files()).toEqual(['bin/main.js']),
    },
    shared: { plugin: { share: true } },
    'ES modules': { node: 'bin/main.mjs', config: config(moduleOutput) },
    'inline in ES modules': {
      node: 'bin/main.mjs',
      config: config(moduleOutput),
      plugin: { inline: true },
    },
  },
};
