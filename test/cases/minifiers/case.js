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

const winsOverTheDefault = (hook) => ({
  config: { optimization: { minimizer: [signing(hook), '...'] } },
  check(project) {
    expect(project.scriptsWith('longLocalName')).toHaveLength(1);
    expect(project.files(/\.js$/).map((name) => project.read(name).split('// signed').length - 1)).toEqual([1, 1]);
  },
});

module.exports = {
  modes: ['production'],
  expect: 42,
  variants: {
    'the default one': {
      config: { output: hashed },
      check(project) {
        expect(project.scriptsWith('longLocalName')).toEqual([]);
        const [worker] = project.files(/worker.*\.js$/);
        expect(project.read(worker)).toContain(`see ${worker.replace('js/', '')}.LICENSE.txt`);
        expect(project.read(`${worker}.LICENSE.txt`)).toContain('@license of the worker');
      },
    },
    none: {
      config: { optimization: { minimize: false } },
      check: (project) => expect(project.scriptsWith('longLocalName')).toHaveLength(1),
    },
    'an earlier one': winsOverTheDefault('compilation'),
    "an earlier one for the page's compilation alone": winsOverTheDefault('thisCompilation'),
  },
};
