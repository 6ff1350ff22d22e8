const HtmlPlugin = require('html-webpack-plugin');
const WorkerPlugin = require('worker-webpack-plugin');

module.exports = {
  context: __dirname,
  entry: './index.js',
  plugins: [new HtmlPlugin({ template: 'index.html' }), new WorkerPlugin()],
};
