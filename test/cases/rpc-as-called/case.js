// On real threads, a call gives what it would give on one.
const { ISOLATED_LOADING } = require('../../support/configs');

module.exports = {
  topic: 'remotes',
  notOn: { jest: 'It has an endless loop, and Jest has one thread.' },
  modes: ['production'],
  expect: {
    randomPrograms: [],
    classInArgs: [4, 6],
    callsItsOwnPool: [[2, 4], 'nested'],
    listeners: [1, 0],
    unreadResults: ['done', 3],
    progressFromABusyLoop: 'stopped',
    caughtFailures: ['bad input', 'AbortError', 'pong'],
    writerAfterTheEnd: 'WorkerTerminatedError',
  },
  variants: {
    'in a browser': {},
    'on Node': { node: 'main.js', config: { target: 'node20' } },
  },
  serve: { headers: ISOLATED_LOADING },
};
