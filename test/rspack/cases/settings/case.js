// Settings and plugins that only Rspack has, or has in a way of its own.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const ROOT = path.join(__dirname, '../../../..');
const start = (file) => `new Worker('./${file}.js', { type: 'module' })`;
const posting = (file) => `import value from '${file}'; postMessage(value);`;
const RPC = "import { spawn } from 'worker-webpack-plugin/rpc';";

/** One worker could pass by accident, since the only chunk of a build is named whatever its id. */
const severalWorkers = (config) => ({
  modes: ['development', 'production'],
  config,
  files: {
    'one.js': 'postMessage(await import("./lazy.js").then((lazy) => lazy.default)); export {};',
    'two.js': `${start('one')}.onmessage = ({ data }) => postMessage(data + 1);`,
    'apart.js': 'import("./lazy.js").then((lazy) => postMessage(lazy.default + 2));',
    'lazy.js': 'export default 1;',
    'index.js': `${RPC} import url from 'worker!./apart';
      const replies = [${start('one')}, ${start('two')}, new Worker(url)].map(reply);
      window.result = Promise.all([...replies, spawn(() => ({ four: () => 4 })).four()]);`,
  },
  expect: [1, 2, 3, 4],
});

const STATIC_URLS = { parser: { javascript: { worker: { url: 'new-url-relative' } } } };
const INLINE_PAGE = "import Job from './w.js?worker&inline'; window.result = reply(new Job());";

const federated = (pluginName, more) => ({
  config: ({ webpack }) => ({
    plugins: [
      new webpack.container[pluginName]({
        name: 'shell',
        remotes: { shop: 'shop@/shop.js' },
        shared: { maths: { requiredVersion: false } },
      }),
    ],
  }),
  files: {
    'node_modules/maths/package.json': '{ "name": "maths", "version": "1.0.0" }',
    'node_modules/maths/index.js': 'export default 42;',
    'w.js': posting('maths'),
    'index.js': `window.result = reply(${start('w')});`,
    ...more,
  },
});

/** Builds in a process of its own, and gives what it prints. `plugins` is source code. */
function buildInOwnProcess(project, plugins, { flags = [], env } = {}) {
  project.write({
    'build.js': `const { container, rspack } = require('@rspack/core');
      const resolve = { alias: { 'worker-webpack-plugin/rpc': '${ROOT}/dist/rpc-esm/index.js' } };
      const config = { mode: 'development', entry: './index.js', resolve, plugins: [${plugins}] };
      const report = { preset: 'errors-warnings', colors: false };
      rspack(config, (error, stats) => process.stdout.write(error?.stack ?? stats.toString(report)));`,
  });
  const options = { cwd: project.dir, encoding: 'utf8', env: { ...process.env, ...env } };
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, 'build.js'], options);
  return stdout + stderr;
}

/** Builds and runs the app with the package at `folder` of the app. */
function buildWithPackageAt(project, folder, ...flags) {
  const plugin = `new (require(${JSON.stringify(`./${folder}`)}))()`;
  expect(buildInOwnProcess(project, plugin, { flags })).toBe('Rspack compiled successfully');
  project.output = fs;
  return project.open().then(async (page) => {
    await page.evaluate("import('/main.js')");
    expect(await page.evaluate('window.result')).toEqual([1, 2, 3, 4]);
  });
}

/** In this mode, the oldest Rspack refuses the runtime modules of any plugin. */
const IN_OWN_RUNTIME_MODE = {
  ...severalWorkers({ experiments: { runtimeMode: 'rspack' } }),
  newestOnly: true,
};

module.exports = {
  modes: ['development'],
  variants: {
    'static worker URLs': severalWorkers({
      output: { module: true },
      module: STATIC_URLS,
      devtool: false,
    }),
    'its own runtime mode': IN_OWN_RUNTIME_MODE,
    'a function in chunkFilename that reads the chunk': {
      ...severalWorkers({
        output: {
          chunkFilename: ({ chunk }) =>
            `${chunk.canBeInitial() ? 'first' : 'later'}/${chunk.id}.js`,
        },
      }),
      // Development would compare two builds, and Rspack lists such names in no fixed order.
      modes: ['production'],
    },
    'a config under which Rspack cannot see a worker': {
      config: { module: { noParse: /placeholder\.js\?chunk/ } },
      files: { 'w.js': '', 'index.js': `${start('w')};` },
      run: (project) => expect(project.build()).rejects.toThrow(/no chunk for the worker w\./),
    },
    'Node with an automatic public path': {
      config: { target: 'node', output: { publicPath: 'auto' } },
      files: { 'index.js': `${RPC} spawn(() => ({ four: () => 4 })).four().then(console.log);` },
      node: 'main.js',
      expect: 4,
    },

    'a shared package of Federation 1': { ...federated('ModuleFederationPluginV1'), expect: 42 },
    'a shared package of Federation 1.5': { ...federated('ModuleFederationPlugin'), expect: 42 },
    'a remote in a worker': {
      ...federated('ModuleFederationPlugin', { 'w.js': posting('shop/cart') }),
      errors: [/w\.js 1:[^]*shop\/cart[^]*a worker cannot load one/],
    },
    // Rspack takes its colours from the environment of the process, and puts them into messages.
    'a remote in a worker, in a terminal with colours': {
      ...federated('ModuleFederationPlugin', { 'w.js': posting('shop/cart') }),
      modes: ['development'],
      run(project) {
        const plugins = `new (require('worker-webpack-plugin'))(),
          new container.ModuleFederationPluginV1({ name: 'app', remotes: { shop: 'shop@/shop.js' } })`;
        const printed = buildInOwnProcess(project, plugins, { env: { FORCE_COLOR: '1' } });
        expect(printed).toMatch(/shop\/cart[^]*a worker cannot load one/);
      },
    },
    'externals and a replacement that another plugin applies': {
      config: ({ webpack }) => ({
        plugins: [
          (compiler) => {
            new webpack.NormalModuleReplacementPlugin(/value\.js$/, './live.js').apply(compiler);
            new webpack.ExternalsPlugin('var', { numbers: 'Number' }).apply(compiler);
          },
        ],
      }),
      files: {
        'value.js': "export default '1';",
        'live.js': "export default '2';",
        'w.js': "import N from 'numbers'; import value from './value.js'; postMessage(N(value));",
        'index.js': INLINE_PAGE,
      },
      expect: 2,
    },
    "Electron's externals": {
      config: { target: 'electron-renderer' },
      files: { 'w.js': posting('electron'), 'index.js': INLINE_PAGE },
      check: (project) => expect(project.read('main.js')).toMatch(/require\(\\*"electron/),
    },
    'an external that only the page has': {
      config: { externals: { twice: 'Twice' } },
      files: { 'w.js': posting('twice'), 'index.js': `${start('w')};` },
      logged: [/^\.\/w\.js imports the external "twice".*no global `Twice`/],
    },

    'a plain build from the cache of a hot one, and the other way round': {
      ...IN_OWN_RUNTIME_MODE,
      modes: ['development'],
      async run(project) {
        const hot = () => [new project.webpack.HotModuleReplacementPlugin()];
        for (const plugins of [hot(), [], hot()]) {
          await project.build(project.config({ cache: project.diskCache, plugins }));
          expect(await project.result()).toEqual([1, 2, 3, 4]);
          expect(project.read('main.js').includes('followers.push')).toBe(plugins.length > 0);
        }
      },
    },
    'a define that changes under the persistent cache': {
      files: {
        'a.js': "postMessage('a');",
        'b.js': "postMessage('b');",
        'index.js': "window.result = reply(new Worker(APP.worker, { type: 'module' }));",
      },
      async run(project) {
        for (const name of ['a', 'b']) {
          const plugins = [new project.webpack.DefinePlugin({ APP: { worker: `"./${name}.js"` } })];
          await project.build(project.config({ cache: project.diskCache, plugins }));
          expect(await project.result()).toBe(name);
        }
      },
    },

    'the package through a symlink that Node keeps': {
      ...severalWorkers(),
      modes: ['development'],
      run: (project) =>
        buildWithPackageAt(project, 'node_modules/worker-webpack-plugin', '--preserve-symlinks'),
    },
    'the package in a folder with a #': {
      ...severalWorkers(),
      modes: ['development'],
      run(project) {
        for (const name of ['dist', 'package.json']) {
          fs.cpSync(path.join(ROOT, name), path.join(project.dir, 'c#', name), { recursive: true });
        }
        return buildWithPackageAt(project, 'c#');
      },
    },
    'the app in a folder with a #': {
      config: ({ dir }) => ({ context: path.join(dir, 'c#') }),
      files: Object.fromEntries(
        Object.entries(severalWorkers().files).map(([name, text]) => [`c#/${name}`, text]),
      ),
      expect: [1, 2, 3, 4],
    },
    'a query that looks like a path': {
      files: {
        'w.js': 'postMessage(__resourceQuery);',
        'index.js':
          "import W from './w.js?worker&api=https://a.test/../v1/'; window.result = reply(new W());",
      },
      expect: '?api=https://a.test/../v1/',
    },

    "other tools' warnings that look alike": {
      // The oldest release loses the page's warnings too, in a build from its cache.
      newestOnly: true,
      config: { module: { rules: [{ test: /(index|w)\.js$/, loader: './lint.js' }] } },
      files: {
        'lint.js': `module.exports = function (text) {
          for (const sign of '(]') this.emitWarning(Object.assign(new Error('Unexpected ' + sign), { stack: '' }));
          return text;
        };`,
        'w.js': '',
        'index.js': `${start('w')};`,
      },
      warnings: [/index[^]*\(\s*$/, /index[^]*]/, /w\.js[^]*\(\s*$/, /w\.js[^]*]/],
    },
    'a URL from a define, and a worklet, that Rspack bundles itself': {
      config: ({ webpack }) => ({
        plugins: [new webpack.DefinePlugin({ FLAVOUR: '"w"' })],
        module: {
          parser: { javascript: { worker: ['*context.audioWorklet.addModule()', '...'] } },
        },
      }),
      files: {
        'w.js': 'postMessage(1);',
        'index.js': `window.result = reply(new Worker(new URL('./' + FLAVOUR + '.js', import.meta.url), { type: 'module' }));
          window.play = () => {
            const context = new AudioContext();
            context.audioWorklet.addModule(new URL('./w.js', import.meta.url));
          };`,
      },
      expect: 1,
    },
    'its own magic comments': {
      serve: { siteFiles: { '/served.js': "postMessage('served');" } },
      files: {
        'w.js': '',
        'index.js': `new Worker(/* rspackChunkName: "sums" */ './w.js', { type: 'module' });
          window.result = reply(new Worker(/* rspackIgnore: true */ './served.js', { type: 'module' }));`,
      },
      expect: 'served',
      check: (project) => expect(project.files(/^sums\./)).toHaveLength(1),
    },
    '`import defer` and `assert` beside a call': {
      config: { experiments: { deferImport: true } },
      files: {
        'w.js': 'postMessage(1);',
        'heavy.js': 'export const two = 2;',
        'three.json': '3',
        'index.js': `import defer * as heavy from './heavy.js';
          import three from './three.json' assert { type: 'json' };
          window.result = Promise.all([reply(${start('w')}), heavy.two, three]);`,
      },
      expect: [1, 2, 3],
    },
    'a hint after an import has set the public path': {
      files: {
        'w.js': '',
        'path.js': "__webpack_public_path__ = '/later/';",
        'index.js': `import './path.js';
          window.start = () => new Worker(/* webpackPrefetch: true */ './w.js', { type: 'module' });
          window.result = document.querySelector('link').getAttribute('href'); // The last line`,
      },
      expect: expect.stringMatching(/^\/later\/w\./),
    },
  },
};
