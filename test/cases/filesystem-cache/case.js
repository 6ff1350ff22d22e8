const path = require('node:path');
const { hashed } = require('../../support/configs');

const recordBuilt = (built) => (compiler) =>
  compiler.hooks.compilation.tap('test', ({ hooks }) =>
    hooks.buildModule.tap('test', ({ resource = '' }) => void built.push(path.basename(resource))),
  );

/** Builds with the cache, expects no complaint from it, and gives the files that were built. */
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
    cache: project.diskCache,
    plugins: [recordBuilt(built), new project.webpack.DefinePlugin({ BASE: base }), listen],
    plugin,
    ...more,
  });
  await project.build(config);
  expect(complaints).toEqual([]);
  return [...new Set(built)].sort();
}

const givesTheSameBytes = (builtAgain) => async (project) => {
  await build(project);
  const cold = project.contents();
  expect(await build(project)).toEqual(builtAgain);
  expect(project.contents()).toEqual(cold);
  expect(await project.result()).toEqual([1, 'inline', 'in place']);
};

module.exports = {
  topic: 'rebuilds',
  notOn: { jest: 'It checks the files or the messages of a build.' },
  warnings: [/w\.js.*not known/s],
  variants: {
    'gives the same bytes and warnings': {
      notOn: {
        rspack:
          "It expects what webpack's child compilers do, where Rspack's own syntax builds the worker.",
      },
      run: givesTheSameBytes([]),
    },
    // The launcher of a shared factory is written again, under the name of its file.
    'gives the same with share': {
      notOn: {
        rspack:
          "It expects what webpack's child compilers do, where Rspack's own syntax builds the worker.",
      },
      plugin: { share: true },
      run: givesTheSameBytes(['index.js']),
    },
    'notices what shapes a worker': {
      notOn: {
        rspack:
          "It expects what webpack's child compilers do, where Rspack's own syntax builds the worker.",
      },
      async run(project) {
        await build(project);
        expect(await build(project, { base: 2 })).toEqual(['base.js', 'w.js']);
        expect(await project.result()).toEqual([2, 'inline', 'in place']);

        for (const base of [3, 4]) {
          await build(project, {
            plugin: { plugins: [new project.webpack.DefinePlugin({ BASE: base })] },
          });
          expect((await project.result())[0]).toBe(base);
        }
        await build(project, { plugin: { filename: 'renamed/[name].js' } });
        expect(project.files(/^renamed\/w\.js$/)).toHaveLength(1);
        await build(project, {
          plugin: { filename: 'renamed/[name].js' },
          output: { chunkFilename: 'moved/[id].js' },
        });
        expect(project.files(/^moved\/.*\.js$/)).toHaveLength(1);
      },
    },
    'notices a new version of ours': {
      modes: ['development'],
      async run(project) {
        const cold = await build(project);
        const upgraded = jest.replaceProperty(
          require('../../../dist/core/support/constants'),
          'VERSION',
          '99.0.0',
        );
        project.onClose(() => upgraded.restore());
        expect(await build(project)).toEqual(cold);
      },
    },
    "notices a change in a worker's own environment": {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      async run(project) {
        for (const base of [5, 6]) {
          const define = new project.webpack.DefinePlugin({
            BASE: project.webpack.DefinePlugin.runtimeValue(() => base, { version: `${base}` }),
          });
          await build(project, { plugin: { plugins: [define] } });
          expect((await project.result())[0]).toBe(base);
        }
      },
    },
  },
};
