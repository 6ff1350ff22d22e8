const fs = require('node:fs');
const { promisify } = require('node:util');
const { gunzipSync } = require('node:zlib');
const ReactRefreshPlugin = require('@pmmmwh/react-refresh-webpack-plugin');
const CompressionPlugin = require('compression-webpack-plugin');
const { BundleAnalyzerPlugin } = require('webpack-bundle-analyzer');
const { WebpackManifestPlugin } = require('webpack-manifest-plugin');
const WorkerPlugin = require('../../..');
const { hashed, inSource } = require('../../support/configs');

const refresh = ({ webpack }) => ({
  module: {
    rules: [
      {
        ...inSource,
        loader: 'babel-loader',
        options: { plugins: [[require.resolve('react-refresh/babel'), { skipEnvCheck: true }]] },
      },
    ],
  },
  plugins: [
    new webpack.HotModuleReplacementPlugin(),
    new ReactRefreshPlugin({ overlay: false, exclude: inSource.exclude }),
  ],
});

module.exports = {
  topic: 'configs',
  notOn: { jest: "It needs a loader, a define or a target of webpack's config." },
  expect: 42,
  variants: {
    'a manifest and compression': {
      notOn: { 'rspack in development': 'The order of a manifest differs between runs.' },
      config: () => ({
        output: hashed,
        plugins: [
          new WebpackManifestPlugin({ publicPath: '' }),
          new CompressionPlugin({ test: /\.js$/, minRatio: Infinity }),
        ],
      }),
      check(project) {
        const scripts = project.files(/\.js$/);
        expect(scripts).toHaveLength(3);
        expect(Object.values(JSON.parse(project.read('manifest.json')))).toEqual(
          expect.arrayContaining(scripts),
        );
        for (const name of scripts)
          expect(
            String(gunzipSync(project.output.readFileSync(`${project.dist}/${name}.gz`))),
          ).toBe(project.read(name));
      },
    },
    'the bundle analyzer': {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      config: ({ dir }) => ({
        plugins: [
          new BundleAnalyzerPlugin({
            analyzerMode: 'json',
            reportFilename: `${dir}/report.json`,
            logLevel: 'silent',
          }),
        ],
      }),
      async run(project) {
        project.output = fs;
        await project.build();
        const report = JSON.parse(fs.readFileSync(`${project.dir}/report.json`));
        expect(report.map(({ label }) => label)).toContain('main.js');
        expect(await project.result()).toBe(42);
      },
    },
    'React Refresh': {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      modes: ['development'],
      config: refresh,
      check: (project) => expect(project.scriptsWith('react-refresh')).toEqual(['main.js']),
    },
    'React Refresh with share': {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      modes: ['development'],
      config: refresh,
      plugin: { share: true },
    },
    'Module Federation': {
      notOn: {
        rspack:
          'It uses a webpack plugin that Rspack has its own way for. test/rspack/cases/own-plugins tests that one.',
      },
      config: ({ webpack }) => ({
        entry: './federated.js',
        output: { uniqueName: 'app' },
        plugins: [
          new webpack.container.ModuleFederationPlugin({
            name: 'app',
            filename: 'remote.js',
            exposes: { './start': './start.js' },
            remotes: { itself: 'app@/remote.js' },
            shared: { './shape.js': { version: '1.0.0' } },
          }),
        ],
      }),
      check: (project) =>
        expect(
          project
            .files(/worker/)
            .filter((name) => /__webpack_require__\.S|remote\.js/.test(project.read(name))),
        ).toEqual([]),
    },
    'a remote in a worker': {
      modes: ['development'],
      config: ({ webpack }) => ({
        entry: './starts-buyer.js',
        plugins: [
          new webpack.container.ModuleFederationPlugin({
            name: 'app',
            remotes: { shop: 'shop@/shop.js' },
          }),
        ],
      }),
      files: {
        'starts-buyer.js': "new Worker('./buyer.js', { type: 'module' });",
        'buyer.js': "import 'shop/cart';",
      },
      errors: [/buyer\.js 1:[^]*shop\/cart[^]*a worker cannot load one/],
      run: (project) => project.build(),
    },
    "another plugin's child compiler": {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      newestOnly: true,
      config: { entry: './through-worker-loader.js' },
      check: (project) => expect(project.files(/^w\./)).toHaveLength(2),
    },
    'output.clean in watch mode': {
      modes: ['development'],
      config: { output: { clean: true } },
      async run(project) {
        const edit = await project.watch();
        const before = project.files();
        project.inspect(
          await edit({ 'index.js': "window.result = reply(require('./start').start());" }),
        );
        expect(project.files()).toEqual(before);
        expect(await project.result()).toBe(42);
      },
    },
    'one instance in several configs': {
      notOn: {
        'rspack in production': 'It expects the files, names or comments that webpack emits.',
      },
      async run(project) {
        const plugins = [new WorkerPlugin()];
        const configs = ['main', 'other'].map((name) =>
          project.config({ plugin: false, plugins, output: { filename: `${name}/[name].js` } }),
        );
        const compiler = project.compiler(configs);
        const { stats } = await promisify(compiler.run).call(compiler);
        expect(project.files(/worker/)).toHaveLength(4);
        for (const one of stats) {
          project.inspect(one);
          expect(await project.result()).toBe(42);
        }
      },
    },
    'a loader that holds a helper until shutdown': {
      modes: ['development'],
      async run(project) {
        const helpers = { started: 0, stopped: 0 };
        await project.build(
          project.config({
            module: {
              rules: [{ test: /shape\.js$/, loader: './holding-loader.js', options: { helpers } }],
            },
          }),
        );
        expect(helpers).toEqual({ started: 1, stopped: 1 });
      },
    },
  },
};
