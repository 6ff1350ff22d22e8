// Configs under which the bundler's own worker syntax runs, and so must ours.
const { builtinModules } = require('node:module');

const RPC = "import { spawn } from 'worker-webpack-plugin/rpc';";
const CALL = "window.result = reply(new Worker('./w.js', { type: 'module' }));";
const PRINTED_SPAWN = `${RPC} spawn(() => ({ one: () => 1 })).one().then(console.log);`;

const emitsModule = (name, text) => ({
  apply: (compiler) =>
    compiler.hooks.thisCompilation.tap('EmitsModule', (compilation) =>
      compilation.hooks.processAssets.tap('EmitsModule', () =>
        compilation.emitAsset(name, new compiler.webpack.sources.RawSource(text)),
      ),
    ),
});

const withRelativeExternal = (output) => ({
  output: { module: true, ...output },
  externalsType: 'import',
  externals: { answer: './answer.mjs' },
  plugins: [emitsModule('js/answer.mjs', 'export const answer = 42;')],
});
const IN_A_FOLDER = { filename: 'js/[name].mjs', chunkFilename: 'js/[name].mjs' };
const READS_EXTERNAL = {
  'index.js': `${RPC} spawn(() => import('./jobs')).read().then(console.log);`,
  'jobs.js': "import { answer } from 'answer'; export const read = () => answer;",
};

const usesHotApi = (plugin) => ({
  modes: ['development'],
  plugin,
  config: ({ webpack }) => ({ plugins: [new webpack.HotModuleReplacementPlugin()] }),
  files: {
    'index.js': CALL,
    'old.js': 'module.hot.accept(); module.hot.dispose(function () {});',
    'w.js': `import './old'; const hot = import.meta.webpackHot;
      import.meta.webpackHot.accept('./old', () => {}); postMessage(hot.status());`,
  },
  expect: 'idle',
});

module.exports = {
  topic: 'configs',
  notOn: { jest: "It needs a loader, a define or a target of webpack's config." },
  variants: {
    'a factory in a CommonJS file': {
      config: { entry: './index.cjs' },
      files: {
        'index.cjs': `const { spawn } = require('worker-webpack-plugin/rpc'); const BY = 3;
          window.result = spawn(() => ({ scale: (n) => n * BY })).scale(14);`,
      },
      expect: 42,
    },
    "a Node target that lists Node's modules itself": {
      node: 'main.js',
      config: {
        target: 'node',
        externalsPresets: { node: false },
        externalsType: 'commonjs',
        externals: [/^node:/, ...builtinModules],
      },
      files: { 'index.js': PRINTED_SPAWN },
      expect: 1,
    },
    'the target universal, on Node': {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      newestOnly: true,
      node: 'main.mjs',
      config: { target: 'universal', output: { module: true } },
      files: { 'index.js': PRINTED_SPAWN },
      expect: 1,
    },
    'conditions without the defaults': {
      config: { resolve: { conditionNames: ['svelte', 'browser', 'import'] } },
      files: { 'index.js': `${RPC} window.result = spawn(() => ({ one: () => 1 })).one();` },
      expect: 1,
    },
    'a transpiler that makes CommonJS of every package': {
      config: {
        module: {
          rules: [
            {
              test: /\.js$/,
              loader: 'swc-loader',
              options: { jsc: { target: 'es2020' }, module: { type: 'commonjs' } },
            },
          ],
        },
      },
      files: { 'index.js': `${RPC} window.result = spawn(() => ({ one: () => 1 })).one();` },
      expect: 1,
    },
    'a worker that uses the API of hot updates': usesHotApi({}),
    'an inline worker that uses the API of hot updates': usesHotApi({ inline: true }),
    'an inline worker with a relative external': {
      plugin: { inline: true },
      config: withRelativeExternal(IN_A_FOLDER),
      files: { 'index.js': CALL, 'w.js': "import { answer } from 'answer'; postMessage(answer);" },
      expect: 42,
    },
    'an inline worker with a relative external, on Node': {
      newestOnly: true,
      node: 'js/main.mjs',
      plugin: { inline: true },
      config: { ...withRelativeExternal(IN_A_FOLDER), target: 'node20' },
      files: READS_EXTERNAL,
      expect: 42,
    },
    'an inline worker that imports an external package, on Node': {
      newestOnly: true,
      node: 'main.mjs',
      plugin: { inline: true },
      config: {
        target: 'node20',
        output: { module: true },
        externals: { answer: 'import answer' },
        plugins: [
          emitsModule('node_modules/answer/package.json', '{ "exports": { "import": "./a.mjs" } }'),
          emitsModule('node_modules/answer/a.mjs', 'export const answer = 42;'),
        ],
      },
      files: READS_EXTERNAL,
      expect: 42,
    },
    'a chunk name with folders': {
      config: { output: { chunkFilename: '[name].js' } },
      files: {
        'index.js': CALL.replace("'./w.js'", '/* webpackChunkName: "../jobs/sum" */ $&'),
        'w.js': "import('./late').then(({ late }) => postMessage(late));",
        'late.js': 'export const late = 42;',
      },
      expect: 42,
      check: (project) => expect(project.files(/^jobs\/sum\.\w+\.worker\.js$/)).toHaveLength(1),
    },
  },
};
