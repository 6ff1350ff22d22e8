// What an app needs to trace its workers' failures, and to outlive a failed download.
const { onCdn } = require('../../support/configs');

function failingOnce() {
  let downloads = 0;
  return (content) =>
    content.includes('never served') || (content.includes('second time') && downloads++ === 0);
}

const expected = {
  idleCrash: [['WorkerCrashError'], 2, 'alive'],
  unnoticedCrash: [['worker-webpack-plugin:', 'WorkerCrashError']],
  url: [expect.stringMatching(/^http:.*absent.*\.js$/), true, ['WorkerStartError']],
  retried: ['WorkerStartError', 'second time'],
  notRetried: [true, true],
  startTimeout: ['WorkerStartError', true],
  unknownOption: [expect.stringMatching(/^worker-webpack-plugin.*maxWorkers.*size, minSize/)],
};

module.exports = {
  topic: 'remotes',
  notOn: { jest: 'It needs a server.' },
  modes: ['production'],
  variants: {
    'on the site': {
      serve: { missing: failingOnce() },
      expect: { ...expected, rejection: [['stray'], 'alive'] },
    },
    // Browsers keep quiet about a rejection in a classic script from another origin.
    'on a CDN': onCdn({
      config: { entry: './from-a-cdn.js' },
      serve: { cdn: true, mount: '/nothing/', missing: failingOnce() },
      expect: expected,
    }),
  },
};
