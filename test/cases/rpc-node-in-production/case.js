module.exports = {
  topic: 'remotes',
  notOn: { jest: 'It is a program that prints its result, and tests real threads of Node.' },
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
