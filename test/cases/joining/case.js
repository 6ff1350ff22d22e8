// A worker joins the page's compilation however late it is found, and is built once.
const { promisify } = require('node:util');
const SpeedMeasurePlugin = require('speed-measure-webpack-plugin');
const { recordWorkers } = require('../../support/configs');

const start = (file) => `new Worker('./${file}.js', { type: 'module' })`;
const ASK = `window.result = ask(${start('w')}, 21);`;
const FILES = { 'index.js': ASK, 'w.js': 'onmessage = ({ data }) => postMessage(data * 2);' };
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

const addLateEntry = ({ webpack, dir }) => ({
  plugins: [
    ({ hooks }) =>
      hooks.finishMake.tapAsync('late', (compilation, done) => {
        const entry = webpack.EntryPlugin.createDependency('./late.js', 'main');
        compilation.addEntry(dir, entry, { name: 'main' }, (error) => done(error));
      }),
  ],
});

const countingBuilds = (files, expected, more) => ({
  files,
  ...more,
  async run(project) {
    const built = [];
    await project.build(project.config({ plugins: [recordWorkers(built)] }));
    expect(built).toHaveLength(expected);
  },
});

async function statsOf(project, options) {
  const compiler = project.compiler();
  return (await promisify(compiler.run).call(compiler)).toString({ all: false, ...options });
}

module.exports = {
  topic: 'configs',
  notOn: { jest: 'It checks the files or the messages of a build.' },
  variants: {
    "in webpack's own HTML": {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      newestOnly: true,
      files: {
        ...FILES,
        'index.js': `window.result = new Promise((done) => { const worker = ${start('w')}; worker.onmessage = ({ data }) => done(data); worker.postMessage(21); });`,
      },
      browsers: ['chrome'],
      config: { experiments: { html: true }, output: { html: true } },
      async check(project) {
        const page = await project.open(`${project.site.origin}/${project.files(/html$/)[0]}`);
        expect(await page.evaluate('window.result')).toBe(42);
      },
    },
    'in an entry that a plugin adds': {
      files: { ...FILES, 'index.js': '', 'late.js': ASK },
      config: addLateEntry,
      expect: 42,
    },
    'in such an entry, by the loader alone': {
      notOn: {
        rspack:
          "It expects what webpack's child compilers do, where Rspack's own syntax builds the worker.",
      },
      files: {
        ...FILES,
        'index.js': '',
        'late.js': "require('worker-webpack-plugin/loader!./w');",
      },
      plugin: false,
      config: addLateEntry,
      errors: [/w\.js.*found too late.*new WorkerPlugin\(\)/],
    },
    'in a package that federation provides': {
      files: { ...FILES, 'index.js': '', 'provided.js': ASK },
      config: ({ webpack }) => ({
        plugins: [
          new webpack.sharing.ProvideSharedPlugin({
            provides: { './provided.js': { shareKey: 'p', version: '1' } },
          }),
        ],
      }),
      check: (project) => expect(project.scriptsWith('onmessage')).toHaveLength(1),
    },
    'under speed-measure-webpack-plugin': {
      files: {
        ...FILES,
        'index.js': `import url from 'worker!./w'; window.result = Promise.all([${start('w')}, new Worker(url)].map((worker) => ask(worker, 21)));`,
      },
      async run(project) {
        for (const plugin of [{ inline: true }, { share: true }]) {
          await project.build(
            new SpeedMeasurePlugin({ outputTarget() {} }).wrap(project.config({ plugin })),
          );
          expect(await project.result()).toEqual([42, 42]);
        }
      },
    },

    'by many paths': {
      notOn: {
        rspack:
          "It expects what webpack's child compilers do, where Rspack's own syntax builds the worker.",
      },
      ...countingBuilds(
        Object.fromEntries([
          ['index.js', start('a0')],
          ...times(5, (n) =>
            ['a', 'b'].map((side) => [
              `${side}${n}.js`,
              n < 4 ? `${start(`a${n + 1}`)}; ${start(`b${n + 1}`)};` : '',
            ]),
          ).flat(),
        ]),
        9,
      ),
    },
    'by the module that it imports itself': {
      notOn: {
        rspack:
          "It expects what webpack's child compilers do, where Rspack's own syntax builds the worker.",
      },
      ...countingBuilds(
        {
          'index.js': "import * as workers from './workers'; window.workers = workers;",
          'workers.js': times(5, (n) => `export const start${n} = () => ${start(`w${n}`)};`).join(
            '\n',
          ),
          ...Object.fromEntries(
            times(5, (n) => [`w${n}.js`, "import * as all from './workers'; self.all = all;"]),
          ),
        },
        5,
        {
          errors: [
            /workers\.js 1:39.*ring: w0\.js → w1\.js → w0\.js.*w1\.js imports \.\/workers\.js, which starts w0\.js/,
          ],
        },
      ),
    },
    'as a service worker, from two layers': {
      files: {
        'sw.js': "require('./settings');",
        'settings.js': 'self.version = module.id;',
        'index.js':
          "window.register = () => navigator.serviceWorker.register('./sw.js', { type: 'module' });",
      },
      config: {
        experiments: { layers: true },
        entry: {
          main: { import: './index.js', layer: 'app' },
          old: { import: './index.js', layer: 'pages' },
        },
      },
      check: (project) => expect(project.scriptsWith('self.version')).toEqual(['sw.js']),
    },

    'with an error that a filesystem cache can store': {
      files: { ...FILES, 'index.js': "import 'worker?scope=service-worker&inline!./w';" },
      errors: [/cannot be inline/],
      async run(project) {
        const logged = [];
        const listen = ({ hooks }) =>
          hooks.infrastructureLog.tap(
            'test',
            (_origin, type, args) => void (type === 'warn' && logged.push(args)),
          );
        await project.build(project.config({ cache: project.diskCache, plugins: [listen] }));
        expect(logged).toEqual([]);
      },
    },
    'with the import trail of an error': {
      notOn: { rspack: "It expects webpack's words or columns in a message of the bundler's own." },
      files: {
        'index.js': start('outer'),
        'outer.js': start('w'),
        'w.js': "\nimport './a';",
        'a.js': "import './missing';",
      },
      async run(project) {
        const text = await statsOf(project, { errors: true, moduleTrace: true });
        expect(text).toMatch(
          /ERROR\S* in \.\/a\.js[^]*@ \.\/w\.js 2:0-13\s+@ \.\/outer\.js\s+@ \.\/index\.js/,
        );
      },
    },
    "with its loaders' logs": {
      files: {
        ...FILES,
        'loader.js':
          "module.exports = function (text) { this.getLogger('mine').warn('seen'); return text; };",
      },
      config: { module: { rules: [{ test: /w\.js$/, loader: './loader.js' }] } },
      run: async (project) =>
        expect(await statsOf(project, { logging: 'warn' })).toMatch(/LOG from .*mine[^]*seen/),
    },
    'with the parts of the config that only it uses': {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      newestOnly: true,
      files: {
        'index.js': start('w'),
        'w.js': "import text from '@text'; import lib from 'lib'; postMessage([text, lib, WORD]);",
        'a.txt': '',
      },
      config: ({ webpack, dir }) => ({
        performance: { hints: 'warning', unusedConfig: true },
        resolve: { alias: { '@text': `${dir}/a.txt`, '@never': dir } },
        externals: { lib: 'self' },
        // webpack overlooks the defines of a concatenated module, on the page too.
        optimization: { concatenateModules: false },
        module: { rules: [{ test: /\.txt$/, type: 'asset/source' }] },
        plugins: [new webpack.DefinePlugin({ WORD: 1, NEVER: 2 })],
      }),
      warnings: [
        /entry was never applied to a request: '@never'\./,
        /key was defined but .*: NEVER\./,
      ],
    },
    'with a Workbox entry left out': {
      notOn: {
        rspack:
          "It expects what webpack's child compilers do, where Rspack's own syntax builds the worker.",
      },
      files: {
        ...FILES,
        'admin.js': `${start('w')}; ${start('own')};`,
        'own.js': 'postMessage(1);',
      },
      config: () => ({
        entry: { main: './index.js', admin: './admin.js' },
        plugins: [
          new (require('workbox-webpack-plugin').GenerateSW)({
            excludeChunks: ['admin'],
            mode: 'development',
          }),
        ],
      }),
      modes: ['production'],
      check: (project) =>
        expect(project.read('service-worker.js').match(/\w+(?=\.\w+\.worker\.js)/g)).toEqual(['w']),
    },
  },
};
