module.exports = {
  topic: 'remotes',
  notOn: { jest: 'It needs several tabs.' },
  expect: 11,
  check: async (project) => expect(await project.result()).toBe(12),
  variants: {
    'from a file': {},
    inline: { plugin: { inline: true } },
    'after a factory that failed': {
      config: { entry: './second-try.js' },
      expect: ['WorkerStartError', 'ready'],
      check: undefined,
    },
  },
};
