// A parent that was busy gets the worker's messages and its exit in one turn of the event loop.
module.exports = {
  topic: 'remotes',
  notOn: { jest: 'It is a program that prints its result, and tests real threads of Node.' },
  node: 'main.js',
  config: { target: 'node20' },
  modes: ['development'],
  expect: [42, 'WorkerCrashError'],
};
