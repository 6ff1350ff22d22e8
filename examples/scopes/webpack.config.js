const WorkerPlugin = require('worker-webpack-plugin');
const { page } = require('../page');

module.exports = {
  context: __dirname,
  entry: './index.js',
  plugins: [page(__dirname, 'An iframe, a paint worklet and an audio worklet'), new WorkerPlugin()],
};
