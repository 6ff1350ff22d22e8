// Rows about how modules are found and built. See support/parity.js for what a row may say.
const fs = require('node:fs');
const path = require('node:path');
const ReactRefreshPlugin = require('@pmmmwh/react-refresh-webpack-plugin');
const CaseSensitivePathsPlugin = require('case-sensitive-paths-webpack-plugin');
const CircularDependencyPlugin = require('circular-dependency-plugin');
const Dotenv = require('dotenv-webpack');
const ExtractPlugin = require('mini-css-extract-plugin');
const { TsconfigPathsPlugin } = require('tsconfig-paths-webpack-plugin');
const { createUnplugin } = require('unplugin');
const { VueLoaderPlugin } = require('vue-loader');
const VirtualModulesPlugin = require('webpack-virtual-modules');
const { babel, inSource, typescript } = require('../support/configs');

const WORD = require.resolve('./word-loader');
const FRAME = require.resolve('./frame-loader');
const rule = (more) => ({ module: { rules: [{ ...inSource, ...more }] } });
const exporting = (expression, imports = '') => ({
  'value.js': `${imports}\nexport const value = ${expression};`,
});
const loaded = '__WORD__ loaded';
const isSource = (file = '') => inSource.test.test(file) && !inSource.exclude.test(file);

const onEachModule = (hook, tap) => ({
  value: loaded,
  config: {
    plugins: [
      (compiler) => compiler.hooks[hook].tap('row', (compilation) => tap(compilation, compiler)),
    ],
  },
});
const addAfterResolving = ({ params }) =>
  params.normalModuleFactory.hooks.afterResolve.tap('row', ({ createData }) => {
    if (isSource(createData.resource))
      createData.loaders.unshift({ loader: FRAME }, { loader: WORD });
  });
const addBeforeLoading = (compilation, { webpack }) =>
  webpack.NormalModule.getCompilationHooks(compilation).beforeLoaders.tap(
    'row',
    (loaders, { resource }) => {
      if (isSource(resource)) loaders.unshift({ loader: FRAME }, { loader: WORD });
    },
  );

const refresh = {
  loader: 'babel-loader',
  options: { plugins: [[require.resolve('react-refresh/babel'), { skipEnvCheck: true }]] },
};

module.exports = {
  'no config': {},
  'a use function': {
    value: '__WORD__ given',
    config: rule({ use: () => [{ loader: WORD, options: { word: 'given' } }] }),
  },
  'a pre loader': { value: loaded, config: rule({ enforce: 'pre', loader: WORD }) },
  'a post loader': { value: loaded, config: rule({ enforce: 'post', use: [FRAME, WORD] }) },
  'a rule for a named compiler': {
    value: loaded,
    config: { name: 'client', ...rule({ compiler: 'client', loader: WORD }) },
  },
  'a rule by issuer': {
    value: loaded,
    config: rule({ issuer: /\.js$/, loader: WORD }),
    except: ['spawn'],
  },
  'a rule by the type of dependency': {
    config: rule({ dependency: 'worker', loader: WORD }),
    except: ['spawn'],
  },
  'a rule for a layer': {
    value: loaded,
    config: {
      entry: { main: { import: './index.js', layer: 'modern' } },
      experiments: { layers: true },
      ...rule({ issuerLayer: 'modern', loader: WORD }),
    },
  },
  'oneOf with a catch-all asset rule': {
    value: loaded,
    config: {
      module: {
        rules: [
          {
            oneOf: [
              { ...inSource, loader: WORD },
              { exclude: [/^$/, /\.js$/], type: 'asset/resource' },
            ],
          },
        ],
      },
    },
  },
  'a loader that a plugin adds after resolving': {
    notOn: {
      rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
    },
    ...onEachModule('compilation', addAfterResolving),
  },
  'a loader that a plugin adds before loading': {
    notOn: {
      rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
    },
    ...onEachModule('compilation', addBeforeLoading),
  },
  "a loader that a plugin adds in the page's compilation alone": {
    notOn: {
      rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
    },
    ...onEachModule('thisCompilation', addAfterResolving),
  },
  'a loader context that a plugin extends': {
    value: '__WORD__ extended',
    config: ({ webpack }) => ({
      ...rule({ loader: WORD }),
      plugins: [
        ({ hooks }) =>
          hooks.thisCompilation.tap('row', (compilation) =>
            webpack.NormalModule.getCompilationHooks(compilation).loader.tap(
              'row',
              (context) => (context.word = 'extended'),
            ),
          ),
      ],
    }),
  },
  'a dependency whose template is known to the page alone': {
    notOn: {
      rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
    },
    value: 'rewritten',
    files: exporting('REWRITE_ME'),
    config({ webpack }) {
      class Rewrite extends webpack.dependencies.ConstDependency {}
      const rewrite = (parser) =>
        parser.hooks.expression.for('REWRITE_ME').tap('row', ({ range }) => {
          parser.state.module.addPresentationalDependency(new Rewrite('"rewritten"', range));
          return true;
        });
      const plugin = ({ hooks }) => {
        hooks.normalModuleFactory.tap('row', (factory) =>
          factory.hooks.parser.for('javascript/auto').tap('row', rewrite),
        );
        hooks.thisCompilation.tap('row', (page) =>
          page.dependencyTemplates.set(Rewrite, new Rewrite.Template()),
        );
      };
      return { plugins: [plugin] };
    },
  },
  noParse: {
    notOn: { 'rspack by query': 'It is a feature that Rspack lacks, as the docs say.' },
    files: { 'w.js': "postMessage('unparsed');" },
    config: { module: { noParse: /w\.js/ } },
  },
  'CommonJS turned off for sources': { config: rule({ parser: { commonjs: false, amd: false } }) },
  'externals by pattern': {
    config: {
      externalsType: 'var',
      externals: [
        ({ request }, done) =>
          done(
            null,
            /^(?!\.|for-worker|worker-webpack-plugin\/rpc)/.test(request) ? 'null' : undefined,
          ),
      ],
    },
  },
  'an external global': {
    value: Math.PI,
    files: exporting('PI', "import { PI } from 'maths';"),
    config: { externals: { maths: 'Math' } },
  },
  "a replacement of the worker's file": {
    notOn: { rspack: 'It is a feature that Rspack lacks, as the docs say.' },
    files: { 'w.live.js': "postMessage('replaced');" },
    config: ({ webpack }) => ({
      plugins: [new webpack.NormalModuleReplacementPlugin(/\/w\.js$/, './w.live.js')],
    }),
  },
  'a replacement that must not be made twice': {
    value: 'live',
    files: { 'value.live.js': "export const value = 'live';" },
    config: ({ webpack }) => ({
      plugins: [
        new webpack.NormalModuleReplacementPlugin(
          /^\.\/value/,
          (data) => (data.request = data.request.replace('.js', '.live.js')),
        ),
      ],
    }),
  },
  'an alias': {
    value: 'other',
    files: { 'other.js': "export const value = 'other';" },
    config: { resolve: { alias: { './value.js': './other.js' } } },
  },
  IgnorePlugin: {
    value: 'ignored',
    files: exporting(
      "(() => { try { return require('./locale'); } catch { return 'ignored'; } })()",
    ),
    config: ({ webpack }) => ({
      plugins: [new webpack.IgnorePlugin({ resourceRegExp: /locale|absolute-url/ })],
    }),
  },
  'defines and provided names that our code also uses': {
    value: ['defined', 'provided'],
    files: {
      ...exporting('[location.href, URL.kind]'),
      'url.js': "module.exports = { kind: 'provided' };",
    },
    config: ({ webpack, dir }) => ({
      plugins: [
        new webpack.DefinePlugin({ 'location.href': '"defined"', 'self.document': 'null' }),
        new webpack.ProvidePlugin({ 'URL.kind': [`${dir}/url.js`, 'kind'], Blob: `${dir}/url.js` }),
      ],
    }),
  },
  'top-level names that our code also uses': {
    mode: 'production',
    value: '12',
    files: exporting(
      'Worker() + options()',
      'function Worker() { return self.one ?? "1"; } function options() { return self.two ?? "2"; } self.keep = [Worker, options];',
    ),
  },
  'dotenv-webpack': {
    value: 'from the file',
    files: { ...exporting('process.env.PLACE'), '.env': 'PLACE="from the file"' },
    config: ({ dir }) => ({ plugins: [new Dotenv({ path: `${dir}/.env` })] }),
  },
  'Babel for ES5': { config: { target: ['web', 'es5'], module: { rules: [babel('ie 11')] } } },
  'Babel with React Refresh': {
    notOn: {
      rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
    },
    value: 'Shape',
    files: exporting('Shape()', "function Shape() { return 'Shape'; }"),
    config: ({ webpack }) => ({
      ...rule(refresh),
      plugins: [
        new webpack.HotModuleReplacementPlugin(),
        new ReactRefreshPlugin({ overlay: false, exclude: inSource.exclude }),
      ],
    }),
  },
  'thread-loader': {
    value: loaded,
    config: rule({
      use: [{ loader: 'thread-loader', options: { poolRespawn: true, workers: 1 } }, WORD],
    }),
  },
  'swc-loader': { config: rule({ loader: 'swc-loader', options: { jsc: { target: 'es5' } } }) },
  'esbuild-loader': {
    value: 'defined',
    files: exporting('WORD'),
    config: rule({
      loader: 'esbuild-loader',
      options: { target: 'es2022', define: { WORD: '"defined"' } },
    }),
  },
  'ts-loader with paths': {
    notOn: {
      rspack:
        'It uses a webpack plugin that Rspack has its own way for. test/rspack/cases/own-plugins tests that one.',
    },
    value: 'typed',
    files: {
      ...exporting('word', "import { word } from '@app/word';"),
      'lib/word.ts': "export const word: string = 'typed';",
      'tsconfig.json': JSON.stringify({
        compilerOptions: {
          module: 'esnext',
          rootDir: '.',
          baseUrl: '.',
          ignoreDeprecations: '6.0',
          paths: { '@app/*': ['./lib/*'] },
        },
      }),
    },
    config: ({ dir }) => ({
      resolve: {
        extensions: ['.ts', '...'],
        plugins: [
          new TsconfigPathsPlugin({ configFile: `${dir}/tsconfig.json`, extensions: ['.ts'] }),
        ],
      },
      module: { rules: [typescript()] },
    }),
  },
  'vue-loader': {
    value: 'from a component',
    files: {
      ...exporting('Word.name', "import Word from './word.vue';"),
      'word.vue': "<script>export default { name: 'from a component' };</script>",
    },
    config: () => ({
      module: { rules: [{ test: /\.vue$/, loader: 'vue-loader' }] },
      plugins: [new VueLoaderPlugin()],
    }),
  },
  unplugin: {
    notOn: {
      rspack:
        'It uses a webpack plugin that Rspack has its own way for. test/rspack/cases/own-plugins tests that one.',
    },
    value: 'virtual __WORD__ plugged',
    files: exporting("word + ' __WORD__'", "import word from 'my-word';"),
    config: () => ({
      plugins: [
        createUnplugin(() => ({
          name: 'word',
          resolveId: (id) => (id === 'my-word' ? '\0word' : null),
          loadInclude: (id) => id === '\0word',
          load: () => "export default 'virtual';",
          transformInclude: isSource,
          transform: (code) => code.replaceAll('__WORD__', '__WORD__ plugged'),
        })).webpack(),
      ],
    }),
  },
  'webpack-virtual-modules': {
    notOn: {
      rspack:
        'It uses a webpack plugin that Rspack has its own way for. test/rspack/cases/own-plugins tests that one.',
    },
    value: 'virtual',
    files: exporting('word', "import word from './virtual.js';"),
    config: () => ({
      plugins: [new VirtualModulesPlugin({ './virtual.js': "export default 'virtual';" })],
    }),
  },
  'source-map-loader': {
    config: { devtool: 'source-map', ...rule({ enforce: 'pre', loader: 'source-map-loader' }) },
  },
  'extracted CSS modules': {
    notOn: {
      rspack:
        'It uses a webpack plugin that Rspack has its own way for. test/rspack/cases/own-plugins tests that one.',
    },
    value: 'app-title',
    files: {
      ...exporting('title', "import { title } from './a.module.css';"),
      'a.module.css': '.title { color: red; }',
    },
    config: () => ({
      plugins: [new ExtractPlugin()],
      module: {
        rules: [
          {
            test: /\.css$/,
            use: [
              ExtractPlugin.loader,
              { loader: 'css-loader', options: { modules: { localIdentName: 'app-[local]' } } },
            ],
          },
        ],
      },
    }),
  },
  'an asset and JSON': {
    value: ['/files/note.txt', 1],
    files: {
      ...exporting(
        "[new URL('./note.txt', import.meta.url).pathname, data.n]",
        "import data from './data.json';",
      ),
      'note.txt': 'note',
      'data.json': '{ "n": 1 }',
    },
    config: { output: { assetModuleFilename: 'files/[name][ext]' } },
  },
  'case-sensitive-paths-webpack-plugin': {
    config: () => ({ plugins: [new CaseSensitivePathsPlugin()] }),
  },
  'circular-dependency-plugin': {
    notOn: {
      rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
    },
    files: {
      'lazy.js': "import './other.js'; export const lazy = 1;",
      'other.js': "import './lazy.js';",
    },
    config: ({ dir }) => ({
      plugins: [new CircularDependencyPlugin({ cwd: dir, include: /other/ })],
    }),
    warnings: [/other\.js -> lazy\.js -> other\.js/],
  },
  'a warning that is a string': {
    config: {
      plugins: [
        ({ hooks }) =>
          hooks.compilation.tap('row', ({ warnings }) => void warnings.push('plain text')),
      ],
    },
    warnings: [/plain text/],
  },
  'a linked package': {
    value: 'linked',
    files: {
      ...exporting('word', "import { word } from 'linked';"),
      'packages/linked/index.js': "export const word = 'linked';",
    },
    config({ dir }) {
      fs.symlinkSync(
        path.join(dir, 'packages/linked'),
        path.join(dir, 'node_modules/linked'),
        'junction',
      );
      return { resolve: { symlinks: false } };
    },
  },
};
