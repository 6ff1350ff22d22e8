const os = require('node:os');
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
          compilation.updateAsset(name, new sources.ConcatSource(source, '\n// signed'), { minimized: true });
        }
      });
    });
  },
});

/** Workers are minified ahead of the page on two cores only. */
const onCores = (cores, variant) => ({
  ...variant,
  async run(project) {
    const count = jest.spyOn(os, 'availableParallelism').mockReturnValue(cores);
    project.onClose(() => count.mockRestore());
    const minifiedAhead = [];
    const watchPage = ({ hooks }) =>
      hooks.thisCompilation.tap('watch', (compilation) =>
        compilation.hooks.moduleAsset.tap('watch', (_module, name) => {
          if (compilation.getAsset(name).info.minimized) minifiedAhead.push(name);
        }),
      );
    await project.build(project.config({ plugins: [watchPage] }));
    expect(await project.result()).toBe(42);
    expect(minifiedAhead).toHaveLength(variant.isAhead && project.isNewest ? 1 : 0);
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

/** Such maps have the worker minified in its own compilation. */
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
    expect(project.files(/\.js$/).map((name) => project.read(name).split('// signed').length - 1)).toEqual([1, 1]);
  },
});

module.exports = {
  modes: ['production'],
  variants: {
    'the default one on two cores': onCores(2, { ...byDefault, isAhead: true }),
    'the default one on more': onCores(4, byDefault),
    'a script that the page emits too': onCores(2, { ...sameAsset, isAhead: true }),
    'a script that the page and an inline worker emit': onCores(2, { ...sameAsset, plugin: { inline: true } }),
    'a script that the page emits too, with maps named after chunks': withChunkMaps('[name][ext]'),
    'a hashed script that the page emits too, with maps named after chunks': withChunkMaps('[contenthash][ext]'),
    none: onCores(2, {
      config: { optimization: { minimize: false } },
      check: (project) => expect(project.scriptsWith('longLocalName')).toHaveLength(1),
    }),
    'an earlier one': onCores(2, winsOverTheDefault('compilation')),
    "an earlier one for the page's compilation alone": onCores(2, winsOverTheDefault('thisCompilation')),
  },
};
