// An ES-module library whose workers are files of their own, used as it is and through other
// bundlers.
const fs = require('node:fs');
const path = require('node:path');
const { run } = require('../../support/install');

const EXPECTED = [2, 4, 6, 8, 10];

async function buildLibrary(project) {
  const output = {
    module: true,
    library: { type: 'module' },
    filename: 'js/[name].mjs',
    ...project.spec.output,
  };
  await project.build(project.config({ entry: './library.js', output }));
  project.write(
    Object.fromEntries(
      Object.entries(project.contents()).map(([name, text]) => [`built/${name}`, text]),
    ),
  );
}

const byWebpack = (more) => ({
  ...more,
  async run(project) {
    await buildLibrary(project);
    await project.build(
      project.config({ plugin: false, output: { filename: 'app/[name].js', publicPath: '/' } }),
    );
    expect(await project.result()).toEqual(EXPECTED);
  },
});

const asItIs = (originOf) => ({
  async run(project) {
    await buildLibrary(project);
    const page = await project.open();
    expect(
      await page.evaluate(
        `import('${originOf(project)}/js/main.mjs').then((library) => library.answers())`,
      ),
    ).toEqual(EXPECTED);
  },
  browsers: ['chrome'],
});

module.exports = {
  topic: 'output',
  notOn: {
    jest: "It needs a loader, a define or a target of webpack's config.",
  },
  sample: 2,
  modes: ['production'],
  // Older releases load a worker's chunks by a computed URL, which no bundler can follow.
  newestOnly: true,
  variants: {
    'as it is': asItIs(({ site }) => site.origin),
    'as it is, from a CDN': asItIs(({ cdn }) => `${cdn.origin}/cdn`),
    'by webpack': byWebpack(),
    'by webpack, with hashes and an empty public path': byWebpack({
      notOn: { rspack: 'Rspack has no `workerChunkFilename`.' },
      output: { workerChunkFilename: 'threads/[contenthash].mjs', publicPath: '' },
    }),
    'by webpack, after share': byWebpack({ plugin: { share: true } }),
    'by Vite': {
      needs: ['vite'],
      browsers: ['chrome'],
      async run(project) {
        await buildLibrary(project);
        project.write({
          'app.html':
            '<script src="/helpers.js"></script><script type="module" src="./index.js"></script>',
          'vite.config.mjs':
            "export default { worker: { format: 'es' }, build: { rollupOptions: { input: 'app.html' } } };",
        });
        const vite = path.join(project.dir, 'node_modules/vite/bin/vite.js');
        await run(project.dir, process.execPath, [vite, 'build']);
        project.output = fs;
        expect(
          await (await project.open(`${project.site.origin}/app.html`)).evaluate('window.result'),
        ).toEqual(EXPECTED);
      },
    },
  },
};
