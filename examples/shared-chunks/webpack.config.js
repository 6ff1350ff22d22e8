const HtmlPlugin = require('html-webpack-plugin');
const WorkerPlugin = require('worker-webpack-plugin');

module.exports = {
  context: __dirname,
  entry: './index.js',
  optimization: {
    splitChunks: { cacheGroups: { shared: { name: 'shared', chunks: 'all', minChunks: 2, enforce: true } } },
  },
  plugins: [new HtmlPlugin({ template: 'index.html' }), new WorkerPlugin({ share: true })],
};
