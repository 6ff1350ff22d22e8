const { SourceMap } = require('node:module');
const { babel } = require('../../support/configs');

module.exports = {
  topic: 'factories',
  notOn: { jest: 'It checks the files or the messages of a build.' },
  async run(project) {
    await project.build();
    const [, file, line, column] = /([^/]+worker\.js):(\d+):(\d+)/.exec(await project.result());
    const payload = JSON.parse(project.read(`${file}.map`));
    const origin = new SourceMap(payload).findEntry(line - 1, column - 1);
    const source = payload.sourcesContent[payload.sources.indexOf(origin.originalSource)];
    expect(origin.originalLine).toBe(7);
    expect(source.split('\n')[7]).toContain("new Error('from here')");
    expect(source).toContain('document.title');
  },
  variants: {
    'as written': { config: { devtool: 'source-map' } },
    'after Babel': { config: { devtool: 'source-map', module: { rules: [babel('ie 11')] } } },
  },
};
