const config = {
  experiments: { css: true },
  module: { generator: { 'css/auto': { localIdentName: 'app-[local]' } } },
};

module.exports = {
  topic: 'configs',
  notOn: {
    jest: "It needs a loader, a define or a target of webpack's config.",
    rspack:
      'It uses a webpack plugin that Rspack has its own way for. test/rspack/cases/own-plugins tests that one.',
  },
  // The oldest release has no `localIdentName`.
  newestOnly: true,
  config,
  variants: {
    'in two workers': { expect: ['app-title 1', 'app-title 2'] },
    'in two workers, where imports are not resolved twice': {
      config: { ...config, cache: true, module: { ...config.module, unsafeCache: true } },
      expect: ['app-title 1', 'app-title 2'],
    },
    'through an edit': {
      modes: ['development'],
      async run(project) {
        const edit = await project.watch();
        project.inspect(
          await edit({ 'first.js': "import { title } from './both'; postMessage(`${title} 3`);" }),
        );
        expect(await project.result()).toEqual(['app-title 3', 'app-title 2']);
      },
    },
  },
};
