const { gzipSync } = require('node:zlib');

const gzipped = (project, pattern) =>
  project.files(pattern).reduce((sum, name) => sum + gzipSync(project.read(name)).length, 0);

module.exports = {
  topic: 'output',
  modes: ['production'],
  expect: 42,
  variants: {
    'of one plain worker': {
      check(project) {
        expect(gzipped(project)).toBeLessThanOrEqual(1650);
        expect(
          project
            .scriptsWith('SharedWorker')
            .concat(project.scriptsWith('trustedTypes'), project.scriptsWith('data:text')),
        ).toEqual([]);
      },
    },
    'of a page that uses spawn': {
      notOn: { rspack: 'It expects the files, names or comments that webpack emits.' },
      config: { entry: './spawn.js' },
      check(project) {
        // The oldest webpack has a longer runtime and another minifier.
        expect(gzipped(project, /^main/)).toBeLessThanOrEqual(project.isNewest ? 12800 : 13100);
        expect(project.scriptsWith('maxQueue')).toEqual([]);
      },
    },
  },
};
