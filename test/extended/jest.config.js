// The broad matrices, and the tests that need the large packages of this folder's package.json.
const { IN_PLAIN_NODE } = require('../support/plain-node');

module.exports = { ...IN_PLAIN_NODE, testTimeout: 180_000, maxWorkers: 2 };
