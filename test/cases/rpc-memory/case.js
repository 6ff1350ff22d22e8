module.exports = {
  // Only Chromium lets a test ask for garbage collection.
  browsers: ['chrome'],
  modes: ['production'],
  variants: {
    'of callbacks': { expect: { collected: 500, keptStillWorks: 'kept' } },
    'of references': { config: { entry: './references.js' }, expect: [1, 'kept'] },
  },
};
