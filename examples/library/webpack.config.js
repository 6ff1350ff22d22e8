const HtmlPlugin = require('html-webpack-plugin');
const WorkerPlugin = require('worker-webpack-plugin');

module.exports = {
  context: __dirname,
  entry: './index.js',
  output: { filename: 'primes.js', library: { name: 'primes', type: 'umd' }, globalObject: 'globalThis' },
  plugins: [new HtmlPlugin({ template: 'index.html', inject: false }), new WorkerPlugin({ inline: true })],
};
