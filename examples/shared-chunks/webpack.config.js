const WorkerPlugin = require('worker-webpack-plugin');
const { page } = require('../page');

module.exports = {
  context: __dirname,
  entry: './index.js',
  optimization: {
    splitChunks: {
      cacheGroups: { shared: { name: 'shared', chunks: 'all', minChunks: 2, enforce: true } },
    },
  },
  plugins: [page(__dirname, 'One library, downloaded once'), new WorkerPlugin({ share: true })],
};
