const config = { output: { globalObject: 'window' } };

module.exports = {
  topic: 'configs',
  notOn: { jest: "It needs a loader, a define or a target of webpack's config." },
  config,
  variants: {
    'warns of window': { warnings: [/globalObject is 'window'.*'self'/], expect: 42 },
    'is silenced by false': { plugin: { globalObject: false }, expect: 42 },
    'is set for workers': {
      notOn: { rspack: 'It expects the files, names or comments that webpack emits.' },
      plugin: { globalObject: 'globalThis' },
      expect: 42,
      check: (project) =>
        expect(project.read(project.scriptsWith('lazy part')[0])).toMatch(
          /globalThis\W+webpackChunk/,
        ),
    },
    'cannot be window with share': {
      notOn: {
        rspack:
          "It expects what webpack's child compilers do, where Rspack's own syntax builds the worker.",
      },
      plugin: { share: true, globalObject: false },
      errors: [/share.*'window'.*'self'/],
    },
  },
};
