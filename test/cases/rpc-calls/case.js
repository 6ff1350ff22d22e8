const { onCdn } = require('../../support/configs');

module.exports = {
  topic: 'remotes',
  notOn: { jest: 'It needs what jsdom lacks, such as a canvas or web streams.' },
  sample: 2,
  expect: {
    calls: ['worker', 1, 2, 'from the class'],
    notMethods: ['TypeError', 'TypeError', 'TypeError', 'TypeError'],
    plainValue: ['object', true, '{}', true, true, '[object Remote]'],
    copiedAtTheCall: [1],
    error: {
      isRange: true,
      name: 'Custom',
      message: 'too far',
      code: 'E_FAR',
      cause: 'why',
      hasStack: true,
      keys: ['name', 'code'],
    },
    thrown: [0, null, { plain: true }, 'NotFoundError', [true, 'inner']],
    cloneFailures: [['DataCloneError', true], ['DataCloneError', true], 'has a port'],
    transfers: [0, 7, 300, 'streamed'],
    functions: [[1, 2], 101, 2, 'later', 'TypeError', 'TypeError'],
    streams: [[1, 2, 3], 3, true, 'broke'],
    signals: ['stopped', 'already'],
    eachOther: 2,
    limits: ['TimeoutError', 'AbortError', 'AbortError', 'TimeoutError', 'worker'],
    foreignMessages: 'worker',
    terminated: ['WorkerTerminatedError', 'WorkerTerminatedError'],
  },
  variants: {
    'from a file': {},
    inline: { plugin: { inline: true }, modes: ['production'] },
    shared: { plugin: { share: true }, modes: ['production'] },
    'from a CDN': onCdn({ modes: ['production'] }),
    'as ES modules': { config: { output: { module: true } }, modes: ['production'] },
  },
};
