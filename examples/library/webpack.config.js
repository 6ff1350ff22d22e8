const WorkerPlugin = require('worker-webpack-plugin');
const { page } = require('../page');

module.exports = {
  context: __dirname,
  entry: './index.js',
  output: {
    filename: 'primes.js',
    library: { name: 'primes', type: 'umd' },
    globalObject: 'globalThis',
  },
  plugins: [
    page(__dirname, 'A library with its worker inside', { inject: false }),
    new WorkerPlugin({ inline: true }),
  ],
};
