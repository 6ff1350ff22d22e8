const HtmlPlugin = require('html-webpack-plugin');

module.exports = {
  topic: 'configs',
  notOn: {
    jest: "It needs a loader, a define or a target of webpack's config.",
    rspack: 'It uses an option that is refused.',
  },
  config: ({ webpack, dir }) => ({
    externals: { settings: 'JSON' },
    resolve: { alias: { aliased: `${dir}/provided.js` } },
    output: { library: { name: 'app', type: 'umd' } },
    optimization: { runtimeChunk: 'single' },
    plugins: [
      new HtmlPlugin(),
      new webpack.DefinePlugin({ WHERE: '"page"', BOTH: '1', 'typeof window': '"object"' }),
      new webpack.ProvidePlugin({ PROVIDED: [`${dir}/provided.js`, 'value'] }),
      new webpack.HotModuleReplacementPlugin(),
    ],
  }),
  plugin: ({ webpack }) => ({ plugins: [new webpack.DefinePlugin({ WHERE: '"worker"' })] }),
  expect: [
    ['page', 1, 'object', 'dom build', 'function', 7, 7, true],
    ['worker', 1, 'undefined', 'worker build', 'function', 7, 7, true],
  ],
  check(project) {
    const [worker] = project.files(/worker/);
    expect(project.read(worker)).not.toContain('define.amd');
    expect(project.files(/html/)).toEqual(['index.html']);
    expect(project.read('index.html')).not.toContain('worker');
  },
};
