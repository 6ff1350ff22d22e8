const config = {
  experiments: { css: true },
  module: { generator: { 'css/auto': { localIdentName: 'app-[local]' } } },
};

module.exports = {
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
