const webpack = require('webpack');
const WorkerPlugin = require('worker-webpack-plugin');
const { cracoPlugin, override } = require('worker-webpack-plugin/cra');
const { withWorkers } = require('worker-webpack-plugin/next');

const { WorkerInjectorPlugin } = WorkerPlugin;
const configure = (...plugins) => webpack({ plugins });

describe('the plugin refuses', () => {
  test.each([
    [{ sharedworker: true }, /unknown property 'sharedworker'/],
    [{ workerType: 'modul' }, /options\.workerType/],
    [{ exclude: 'relative/path' }, /options\.exclude/],
    [{ plugins: [{}] }, /options\.plugins\[0]/],
    [{ injectors: [{ name: 'a.js' }] }, /importScripts[^]*entry/],
    [{ share: true, inline: true }, /`share`.*`inline`.*no file/],
    [{ share: true, plugins: ['BannerPlugin'] }, /`share`.*`plugins`.*whole compilation/],
    [{ share: true, chunkFilename: '[id].js' }, /`share`.*output\.chunkFilename/],
    [{ share: true, preserveTypeModule: true }, /`share`.*"module".*preserveTypeModule/],
    [null, /should be an object/],
  ])('%j', (options, message) => {
    expect(() => configure(new WorkerPlugin(options))).toThrow(message);
  });

  test('an unknown plugin name, and lists the known ones', () => {
    const plugins = [new webpack.BannerPlugin('text'), new WorkerPlugin({ plugins: ['Baner'] })];
    expect(() => configure(...plugins)).toThrow(/"Baner".*BannerPlugin, WorkerPlugin/);
  });

  test('share with module workers that would load chunks with importScripts', () => {
    const output = { module: true, workerChunkLoading: 'import-scripts' };
    expect(() => webpack({ output, plugins: [new WorkerPlugin({ share: true })] })).toThrow(
      /workerChunkLoading to 'import'/,
    );
  });

  test('a second instance', () => {
    expect(() => configure(new WorkerPlugin(), new WorkerPlugin())).toThrow(
      /two WorkerPlugin instances/,
    );
  });

  test.each([[{}], [{ webpack: { version: '5.64.4' } }]])('an old webpack: %j', (compiler) => {
    expect(() => new WorkerPlugin().apply(compiler)).toThrow(/needs webpack 5\.90/);
  });

  test('an old Rspack, which reports itself as an old webpack', () => {
    const compiler = { webpack: { version: '5.75.0', rspackVersion: '2.2.9' } };
    expect(() => new WorkerPlugin().apply(compiler)).toThrow(/needs Rspack 2\.3.*2\.2\.9/);
  });

  test.each([
    ['lazy', new WorkerPlugin({ lazy: true })],
    ['plugins', new WorkerPlugin({ plugins: ['DefinePlugin'] })],
    ['externals', new WorkerPlugin({ externals: [] })],
    ['injectors', new WorkerPlugin({ injectors: [{ name: 'a.js', entry: 'a' }] })],
    ['injectors', new WorkerInjectorPlugin({ name: 'a.js', entry: 'a' })],
  ])('the option %s on Rspack', (name, plugin) => {
    const { rspack } = require('@rspack/core');
    expect(() => rspack({ plugins: [plugin] })).toThrow(`\`${name}\` does not work on Rspack.`);
  });

  test('an injector without options', () => {
    expect(() => new WorkerInjectorPlugin({})).toThrow(/misses the property 'name'/);
  });
});

describe('the Create React App override', () => {
  test.each([[undefined], [{}], [{ plugins: [], module: { rules: [] } }]])(
    'refuses the config %j',
    (config) => {
      expect(() => override()(config)).toThrow(/not a config of react-scripts 5/);
      expect(() => cracoPlugin.overrideWebpackConfig({ webpackConfig: config })).toThrow(
        /not a config of react-scripts 5/,
      );
    },
  );

  test('explains that it must be called', () => {
    expect(() => override({ entry: 'index.js', module: {} })).toThrow(
      /module\.exports = override\(\)/,
    );
  });
});

describe('withWorkers', () => {
  const own = {
    distDir: 'out',
    webpack: (config, { isServer }) => ({ ...config, name: `own ${isServer}` }),
  };

  test.each([
    ['an object', () => withWorkers(own)],
    ['a promise', () => withWorkers(Promise.resolve(own))],
    ['a function', () => withWorkers((phase) => phase === 'build' && own)('build')],
  ])("keeps the user's config and webpack function, given as %s", async (_, create) => {
    const config = await create();
    expect(config.distDir).toBe('out');
    const client = config.webpack({ plugins: [] }, { isServer: false });
    expect(client.name).toBe('own false');
    expect(client.plugins.map((plugin) => plugin.constructor.name)).toContain('WorkerPlugin');
  });

  test('refuses unknown options at once', () => {
    expect(() => withWorkers({}, { inlin: true })).toThrow(/'inlin'/);
  });
});
