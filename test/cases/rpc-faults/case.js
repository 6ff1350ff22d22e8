const { onCdn } = require('../../support/configs');

const isMissing = (content) => content.includes('never served');
const faults = {
  factoryThrows: ['WorkerStartError', 'no start'],
  moduleThrows: ['WorkerStartError', 'no module'],
  notServed: 'WorkerStartError',
  badArgs: 'WorkerStartError',
  crashes: ['WorkerCrashError', 'boom', 'WorkerCrashError'],
  closes: 'WorkerCrashError',
};
const muted = {
  ...faults,
  crashes: ['WorkerCrashError', expect.stringMatching(/boom|Script error/), 'WorkerCrashError'],
};

module.exports = {
  topic: 'remotes',
  notOn: { jest: 'It needs a server.' },
  serve: { missing: isMissing },
  expect: { dedicated: faults, shared: faults },
  variants: {
    'on the site': {},
    'on a CDN': onCdn({
      // Browsers hide the details of an uncaught error in a classic script from another origin.
      expect: { dedicated: muted, shared: muted },
      serve: { cdn: true, mount: '/nothing/', missing: isMissing },
    }),
  },
};
