// Nothing is lost, and nothing ends the process early, where calls meet Node's streams and its exit.
module.exports = {
  topic: 'remotes',
  notOn: { jest: 'It is a program that prints its result, and tests real threads of Node.' },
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
