module.exports = {
  topic: 'remotes',
  notOn: { jest: 'It needs the garbage collector.' },
  // Only Chromium lets a test ask for garbage collection.
  browsers: ['chrome'],
  modes: ['production'],
  variants: {
    'of callbacks': { expect: { collected: 500, keptStillWorks: 'kept' } },
    'of streams and signals': { config: { entry: './streams.js' }, expect: [0, 0] },
    'of a worker that allocates little': { config: { entry: './idle-worker.js' }, expect: true },
    'of references': { config: { entry: './references.js' }, expect: [1, 'kept'] },
  },
};
