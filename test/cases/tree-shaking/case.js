module.exports = {
  topic: 'output',
  notOn: { jest: 'It checks the files or the messages of a build.' },
  modes: ['production'],
  config: { devtool: 'source-map' },
  expect: 42,
  check: (project) =>
    expect(project.files(/\.js$/)).toEqual(['main.js', expect.stringMatching(/^used\./)]),
  variants: { 'built apart': {}, shared: { plugin: { share: true } } },
};
