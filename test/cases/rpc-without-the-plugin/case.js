module.exports = {
  plugin: false,
  expect: { where: ['object', 'object'], warnings: [expect.stringMatching(/same thread.*plugin/)] },
};
