module.exports = {
  node: 'main.js',
  modes: ['development'],
  config: { target: 'node20' },
  expect: {
    contexts: [['first', 'second', 'third'], 'at the start'],
    buffer: 'HI',
    threadOptions: ['from the options', 'printed\n'],
    ownMessages: [['ping'], ['pong']],
    idleCrash: ['WorkerCrashError', 'late bug'],
    stack: true,
    argsAreFreed: true,
  },
};
