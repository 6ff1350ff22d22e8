module.exports = {
  topic: 'remotes',
  notOn: { jest: 'It is about having no plugin.' },
  plugin: false,
  expect: { where: ['object', 'object'], warnings: [expect.stringMatching(/same thread.*plugin/)] },
};
