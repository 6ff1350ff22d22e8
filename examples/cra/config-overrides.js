module.exports = require('worker-webpack-plugin/cra').override();
