async function check(project) {
  const [worker] = project.scriptsWith('onmessage');
  const [, mapName] = /sourceMappingURL=(.+)/.exec(project.read(worker));
  const map = JSON.parse(project.read(mapName));
  const { SourceMap } = require('node:module');
  const lines = project.read(worker).split('\n');
  const line = lines.findIndex((text) => text.includes('postMessage('));
  const origin = new SourceMap(map).findEntry(line, lines[line].indexOf('postMessage('));
  expect(origin).toMatchObject({
    originalSource: expect.stringMatching(/w\.ts$/),
    originalLine: 5,
  });
  expect(project.read(worker).match(/sourceMappingURL/g)).toHaveLength(1);
}
const config = (output) => ({
  devtool: 'source-map',
  output,
  module: { rules: [require('../../support/configs').typescript({ sourceMap: true })] },
});

module.exports = {
  topic: 'output',
  notOn: { jest: 'It checks the files or the messages of a build.' },
  expect: 42,
  check,
  variants: {
    'named after the file': { config: config({ filename: '[name].[contenthash].js' }) },
    'named after the chunk': { config: config({ sourceMapFilename: '[name].map' }) },
  },
};
