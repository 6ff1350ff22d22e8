const { IN_PLAIN_NODE } = require('./test/support/plain-node');

const common = {
  roots: ['<rootDir>/test'],
  modulePathIgnorePatterns: ['<rootDir>/test/.*/package\\.json'],
};

module.exports = {
  projects: [
    // These build nothing, and test the compiled package as it ships.
    { ...common, displayName: 'unit', testMatch: ['<rootDir>/test/unit/*.test.js'], transform: {} },
    { ...common, displayName: 'builds', testMatch: ['<rootDir>/test/*.test.js'], ...IN_PLAIN_NODE },
  ],
  testTimeout: 60_000,
  // Each has a browser beside it.
  maxWorkers: 2,
};
