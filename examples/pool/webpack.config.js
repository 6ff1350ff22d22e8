const WorkerPlugin = require('worker-webpack-plugin');
const { page } = require('../page');

module.exports = {
  context: __dirname,
  entry: './index.js',
  plugins: [page(__dirname, 'A pool of workers'), new WorkerPlugin()],
};
