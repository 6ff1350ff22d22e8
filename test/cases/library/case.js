const vm = require('node:vm');

module.exports = {
  topic: 'output',
  notOn: {
    jest: "It needs a loader, a define or a target of webpack's config.",
    'rspack in production': 'It expects the files, names or comments that webpack emits.',
  },
  async run(project) {
    const output = { filename: 'lib.js', library: { type: 'umd' }, globalObject: 'this' };
    await project.build(project.config({ entry: './lib.js', devtool: 'source-map', output }));
    expect(project.files(/^(?!lib\.js)/)).toEqual([]);
    expect(
      project
        .files(/LICENSE|lib\.js$/)
        .map((name) => project.read(name))
        .join(),
    ).toContain('@license Outer');

    const server = { module: { exports: {} }, exports: {} };
    vm.runInNewContext(project.read('lib.js'), server);
    expect(typeof server.module.exports.start).toBe('function');

    project.write({ 'published.js': project.read('lib.js') });
    for (const plugin of [false, {}]) {
      await project.build(project.config({ plugin }));
      expect(await project.result()).toEqual({ answers: [42, 42], blobs: 1 });
    }
  },
};
