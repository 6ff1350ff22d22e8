const { withWorkers } = require('worker-webpack-plugin/next');

module.exports = withWorkers({ reactStrictMode: true });
