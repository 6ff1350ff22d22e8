const { runCases } = require('../support/run-cases');
const { leavesOut } = require('./left-out');

function runOnRspack(release, options) {
  const { RspackDevServer } = require('@rspack/dev-server');
  runCases(release, { DevServer: RspackDevServer, leavesOut, ...options });
}

module.exports = { runOnRspack };
