// That the process ends by itself shows that idle and stuck workers do not hold it.
module.exports = {
  topic: 'remotes',
  notOn: { jest: 'It is a program that prints its result, and tests real threads of Node.' },
  sample: 2,
  node: 'main.js',
  config: { target: 'node20' },
  expect: [
    [false, false],
    42,
    'WorkerCrashError',
    'WorkerCrashError',
    'TimeoutError',
    'TimeoutError',
    'WorkerStartError',
    'through a port',
  ],
  variants: {
    CommonJS: {},
    inline: { plugin: { inline: true } },
    shared: { plugin: { share: true } },
    'ES modules': { node: 'main.mjs', config: { target: 'node20', output: { module: true } } },
  },
};
