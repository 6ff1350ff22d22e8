const os = require('node:os');
const MinimizerPlugin = require('minimizer-webpack-plugin');
const { hashed } = require('../../support/configs');

/** Stands for any other minifier: it passes over what is minified already, and marks the rest. */
const signing = (hook) => ({
  apply(compiler) {
    const { Compilation, sources } = compiler.webpack;
    compiler.hooks[hook].tap('signing', (compilation) => {
      const stage = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE;
      compilation.hooks.processAssets.tap({ name: 'signing', stage }, () => {
        for (const { name, source, info } of compilation.getAssets()) {
          if (info.minimized) continue;
          compilation.updateAsset(name, new sources.ConcatSource(source, '\n// signed'), {
            minimized: true,
          });
        }
      });
    });
  },
});

/** Workers are minified ahead of the page on two cores only, and that must not show. */
const onAnyCores = (variant) => ({
  ...variant,
  async run(project) {
    const count = jest.spyOn(os, 'availableParallelism');
    project.onClose(() => count.mockRestore());
    const outputs = [];
    for (const cores of [1, 2, 4]) {
      count.mockReturnValue(cores);
      await project.build();
      outputs.push(project.contents());
    }
    expect(outputs).toEqual(Array(3).fill(outputs[0]));
    expect(await project.result()).toBe(42);
    variant.check(project);
  },
});

const byDefault = {
  config: { output: hashed },
  check(project) {
    expect(project.scriptsWith('longLocalName')).toEqual([]);
    const [worker] = project.files(/worker.*\.js$/);
    expect(project.read(worker)).toContain(`see ${worker.replace('js/', '')}.LICENSE.txt`);
    expect(project.read(`${worker}.LICENSE.txt`)).toContain('@license of the worker');
  },
};

const sameAsset = {
  config: { entry: './same-asset.js' },
  check: (project) => expect(project.scriptsWith('self.answer=42')).toHaveLength(1),
};

const withChunkMaps = (assetModuleFilename) => ({
  ...sameAsset,
  expect: 42,
  config: {
    ...sameAsset.config,
    devtool: 'source-map',
    output: { sourceMapFilename: '[name].map', assetModuleFilename },
  },
});

const winsOverTheDefault = (hook) => ({
  config: { optimization: { minimizer: [signing(hook), '...'] } },
  check(project) {
    expect(project.scriptsWith('longLocalName')).toHaveLength(1);
    expect(
      project.files(/\.js$/).map((name) => project.read(name).split('// signed').length - 1),
    ).toEqual([1, 1]);
  },
});

module.exports = {
  topic: 'output',
  notOn: { jest: 'It checks the files or the messages of a build.' },
  sample: 2,
  modes: ['production'],
  variants: {
    'the default one': {
      notOn: { rspack: 'It expects the files, names or comments that webpack emits.' },
      ...onAnyCores(byDefault),
    },
    'with one file for all comments': {
      ...onAnyCores({
        config: () => ({
          optimization: {
            minimizer: [new MinimizerPlugin({ extractComments: { filename: 'ALL.txt' } })],
          },
        }),
        check: (project) => expect(project.read('ALL.txt')).toContain('@license of the worker'),
      }),
      newestOnly: true,
    },
    'a script that the page emits too': onAnyCores(sameAsset),
    'a script that the page and an inline worker emit': onAnyCores({
      ...sameAsset,
      plugin: { inline: true },
    }),
    'a script that the page emits too, with maps named after chunks': withChunkMaps('[name][ext]'),
    'a hashed script that the page emits too, with maps named after chunks':
      withChunkMaps('[contenthash][ext]'),
    none: onAnyCores({
      config: { optimization: { minimize: false } },
      check: (project) => expect(project.scriptsWith('longLocalName')).toHaveLength(1),
    }),
    'an earlier one': {
      notOn: { rspack: 'It expects the files, names or comments that webpack emits.' },
      ...onAnyCores(winsOverTheDefault('compilation')),
    },
    "an earlier one for the page's compilation alone": {
      notOn: { rspack: 'It expects the files, names or comments that webpack emits.' },
      ...onAnyCores(winsOverTheDefault('thisCompilation')),
    },
  },
};
