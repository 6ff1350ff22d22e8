const { WebpackManifestPlugin } = require('webpack-manifest-plugin');
const { WorkerInjectorPlugin } = require('../../..');
const { hashed } = require('../../support/configs');

const splitChunks = {
  cacheGroups: { commons: { name: 'commons', chunks: 'all', minChunks: 2, enforce: true } },
};
const config = (output, more) => ({
  entry: { main: './index.js', worker: './w.js' },
  output,
  ...more,
  optimization: { splitChunks, ...more?.optimization },
});
const injector = (options) => ({ injectors: [{ name: 'injector.js', ...options }] });
const byBuild = { filename: '[name]-[fullhash].js', publicPath: '/res/' };
const importScripts = ['commons-[hash].js', 'worker-[hash].js'];
const refused = (options, pattern) => ({
  config: config(),
  plugin: injector(options),
  run: (project) => project.build(undefined, { errors: [pattern] }),
});

module.exports = {
  topic: 'delivery',
  notOn: { jest: 'It needs a server.', rspack: 'It uses an option that is refused.' },
  serve: { mount: '/res/' },
  expect: ['library for page', ['library for 1', 'library for 2', 'lazy', true]],
  check: (project) => expect(project.scriptsWith('library for')).toHaveLength(1),
  variants: {
    'from a list': { config: config(byBuild), plugin: injector({ importScripts }) },
    'from a list, in parallel': {
      config: config(byBuild),
      plugin: injector({ importScripts, isAsync: true }),
    },
    'from a list with content hashes': {
      config: config({ filename: '[name].[contenthash].js' }),
      plugin: injector({ importScripts: ['commons.[contenthash].js', 'worker.[contenthash].js'] }),
    },
    'in parallel under a CSP': {
      config: config(byBuild, { devtool: false }),
      plugin: injector({ importScripts, isAsync: true }),
      serve: { mount: '/res/', headers: { 'content-security-policy': "default-src 'self'" } },
    },
    'from an entry': { config: config(hashed), plugin: injector({ entry: 'worker' }) },
    'from an entry that awaits': {
      config: config(hashed, { entry: { main: './index.js', worker: './awaits.js' } }),
      plugin: injector({ entry: 'worker', isAsync: true }),
    },
    'from an entry with a runtime chunk': {
      config: config(hashed, { optimization: { runtimeChunk: 'single' } }),
      plugin: injector({ entry: 'worker' }),
    },
    'under a relative path': {
      config: config({ publicPath: './' }),
      plugin: injector({ entry: 'worker' }),
    },
    'from another port': {
      config: config(hashed),
      plugin: ({ cdn }) => injector({ entry: 'worker', publicPath: `${cdn.origin}/cdn` }),
      check: (project) => expect(project.cdn.requests).toHaveLength(3),
    },
    'as a plugin of its own, with a hashed name': {
      plugin: false,
      config: () =>
        config(hashed, {
          plugins: [
            new WorkerInjectorPlugin({ name: 'a/start.[contenthash].js', entry: 'worker' }),
            new WebpackManifestPlugin({ publicPath: '/res/' }),
          ],
        }),
      async run(project) {
        await project.build();
        project.write({
          'url.js': `export default ${JSON.stringify(JSON.parse(project.read('manifest.json'))['a/start.js'])};`,
        });
        await project.build();
        expect(await project.result()).toEqual(project.spec.expect);
      },
    },
    'as a service worker': {
      config: config(hashed, { entry: { main: './register.js', worker: './sw.js' } }),
      plugin: injector({ entry: 'worker', isAsync: true }),
      expect: 'library for page, library for service worker',
    },
    'with a script that is not emitted': refused(
      { importScripts: ['comons.js'] },
      /"comons\.js".*does not emit.*commons\.js/,
    ),
    'with an unknown entry': refused({ entry: 'wroker' }, /"wroker".*main, worker/),
  },
};
