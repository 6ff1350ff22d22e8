const expected = {
  references: [2, true, [2], 'TypeError', 'WorkerTerminatedError'],
  referencesInAPool: [true, true, true, true],
  namespaces: [3, 'A!', 5, 'TypeError', 'TypeError', 'TypeError', 'TypeError'],
  classes: [
    [4, true],
    [true, true, 'called'],
    [true, 'no', 404],
    [false, 1],
  ],
  unknownClasses: [
    ['DataCloneError', 'OnlyHere'],
    ['DataCloneError', 'OnlyOnThePage'],
  ],
  values: [2, '1999', ['900000000'], [true, 'why', false, 'again']],
  deepValues: [[true], 'unharmed'],
  streamInAResult: [1, 2],
  priorities: [[0, 2, 4, 1, 3], { workers: 1, running: 1, queued: 4 }],
  shuttingDown: [[1, 2, 'disposed'], 'WorkerTerminatedError', 0],
};

module.exports = {
  topic: 'remotes',
  modes: ['production'],
  expect: expected,
  variants: {
    'in a browser': {},
    'on Node': { node: 'main.js', config: { target: 'node20' } },
    'on the same thread': {
      plugin: false,
      node: 'main.js',
      config: { target: 'node20' },
      // One thread has one list of classes.
      expect: { ...expected, unknownClasses: Array(2).fill(['no failure', null]) },
    },
  },
};
