const config = { output: { globalObject: 'window' } };

module.exports = {
  config,
  variants: {
    'warns of window': { warnings: [/globalObject is 'window'.*'self'/], expect: 42 },
    'is silenced by false': { plugin: { globalObject: false }, expect: 42 },
    'is set for workers': {
      plugin: { globalObject: 'globalThis' },
      expect: 42,
      check: (project) =>
        expect(project.read(project.scriptsWith('lazy part')[0])).toMatch(
          /globalThis\W+webpackChunk/,
        ),
    },
    'cannot be window with share': {
      plugin: { share: true, globalObject: false },
      errors: [/share.*'window'.*'self'/],
    },
  },
};
