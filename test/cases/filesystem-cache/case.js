const fs = require('node:fs');
const path = require('node:path');
const { hashed, recordWorkers } = require('../../support/configs');

/** Builds with the cache, expects no complaint from it, and gives the workers that were compiled. */
async function build(project, { base = 1, plugin = project.spec.plugin, ...more } = {}) {
  const built = [];
  const complaints = [];
  const listen = (compiler) =>
    compiler.hooks.infrastructureLog.tap(
      'test',
      (_origin, type, args) => (/warn|error/.test(type) && complaints.push(args), true),
    );
  const config = project.config({
    devtool: 'source-map',
    output: hashed,
    cache: { type: 'filesystem', cacheDirectory: path.join(project.dir, '../cache') },
    plugins: [recordWorkers(built), new project.webpack.DefinePlugin({ BASE: base }), listen],
    plugin,
    ...more,
  });
  await project.build(config);
  expect(complaints).toEqual([]);
  return built.sort();
}

async function givesTheSameBytes(project) {
  await build(project);
  const cold = project.contents();
  expect(await build(project)).toEqual([]);
  expect(project.contents()).toEqual(cold);
  expect(await project.result()).toEqual([1, 'inline', 'in place']);
}

module.exports = {
  warnings: [/w\.js.*not known/s],
  variants: {
    'gives the same bytes and warnings': { run: givesTheSameBytes },
    'gives the same with share': { plugin: { share: true }, run: givesTheSameBytes },
    'notices what shapes a worker': {
      async run(project) {
        await build(project);
        expect(await build(project, { base: 2 })).toEqual(['w']);
        expect(await project.result()).toEqual([2, 'inline', 'in place']);

        for (const base of [3, 4]) {
          await build(project, { plugin: { plugins: [new project.webpack.DefinePlugin({ BASE: base })] } });
          expect((await project.result())[0]).toBe(base);
        }
        await build(project, { plugin: { filename: 'renamed/[name].js' } });
        expect(project.files(/^renamed\/w\.js$/)).toHaveLength(1);
        await build(project, { plugin: { filename: 'renamed/[name].js' }, output: { chunkFilename: 'moved/[id].js' } });
        expect(project.files(/^moved\/.*\.js$/)).toHaveLength(1);
      },
    },
    'notices a new version of ours': {
      modes: ['development'],
      async run(project) {
        await build(project);
        const read = fs.readFileSync;
        const ours = require.resolve('../../../package.json');
        const upgraded = jest
          .spyOn(fs, 'readFileSync')
          .mockImplementation((file, ...rest) => (file === ours ? '{ "version": "99.0.0" }' : read(file, ...rest)));
        project.onClose(() => upgraded.mockRestore());
        expect(await build(project)).toEqual(['index', 'inline', 'w']);
      },
    },
  },
};
