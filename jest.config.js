module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['<rootDir>/test/*.test.js'],
  modulePathIgnorePatterns: ['<rootDir>/test/.*/package\\.json'],
  // The tests run the built package as it ships.
  transform: {},
  testTimeout: 60_000,
  // One runs the cases, and the other everything else.
  maxWorkers: 2,
};
