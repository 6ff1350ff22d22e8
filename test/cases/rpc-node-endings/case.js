// Nothing is lost, and nothing ends the process early, where calls meet Node's streams and its exit.
module.exports = {
  node: 'main.js',
  modes: ['production'],
  config: { target: 'node20' },
  expect: {
    lines: 2,
    missingFile: ['ENOENT', 'ENOENT'],
    sharesTables: [true, true, true],
    log: ['blocked', 'nested: a', 'pool: b', 'spawn: c,late'],
  },
};
