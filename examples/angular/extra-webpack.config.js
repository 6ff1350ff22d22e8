const WorkerPlugin = require('worker-webpack-plugin');

module.exports = { plugins: [new WorkerPlugin()] };
