// Rows about how files are named, finished and listed. See support/parity.js for what a row may say.
const fs = require('node:fs');
const { gunzipSync } = require('node:zlib');
const CompressionPlugin = require('compression-webpack-plugin');
const CopyPlugin = require('copy-webpack-plugin');
const { EsbuildPlugin } = require('esbuild-loader');
const HtmlPlugin = require('html-webpack-plugin');
const LicenseCheckerPlugin = require('license-checker-webpack-plugin');
const { LicenseWebpackPlugin } = require('license-webpack-plugin');
const TerserPlugin = require('terser-webpack-plugin');
const { BundleAnalyzerPlugin } = require('webpack-bundle-analyzer');
const LicensePlugin = require('webpack-license-plugin');
const { WebpackManifestPlugin } = require('webpack-manifest-plugin');
const ObfuscatorPlugin = require('webpack-obfuscator');
const { SubresourceIntegrityPlugin } = require('webpack-subresource-integrity');
const { GenerateSW } = require('workbox-webpack-plugin');
const { hashed } = require('../support/configs');

const mode = 'production';
const SECRET = 'only the worker knows';
const scriptsOf = (project) => project.files(/\.m?js$/);
const inEachScript = (read) => (project) => [
  ...new Set(scriptsOf(project).map((name) => read(project.read(name), name, project))),
];
const timesInEachScript = (text) => inEachScript((code) => code.split(text).length - 1);
const workerFile = (project) => project.scriptsWith('entry __WORD__')[0];
const listsTheWorkersPackage = (file, plugin) => ({
  mode,
  config: () => ({ plugins: [plugin()] }),
  observe: (project) => project.read(file).includes('for-worker'),
  observed: true,
});
const banner = (stage) => ({
  mode,
  config: ({ webpack }) => ({
    optimization: { minimize: stage === 'REPORT' },
    plugins: [
      new webpack.BannerPlugin({
        banner: '/* ours */',
        raw: true,
        ...(stage && { stage: webpack.Compilation[`PROCESS_ASSETS_STAGE_${stage}`] }),
      }),
    ],
  }),
  observe: timesInEachScript('/* ours */'),
  observed: [1],
});
const signing = (hook, filesOf) => ({
  config: ({ webpack }) => ({
    plugins: [
      ({ hooks }) =>
        hooks[hook].tap('row', (compilation) =>
          compilation.hooks.processAssets.tap('row', () => {
            for (const file of filesOf(compilation)) {
              compilation.updateAsset(
                file,
                (source) => new webpack.sources.ConcatSource(source, '\n// signed'),
              );
            }
          }),
        ),
    ],
  }),
  observe: timesInEachScript('// signed'),
  observed: [1],
});
const filesOfChunks = ({ chunks }) => [...chunks].flatMap(({ files }) => [...files]);
const hasItsMap = inEachScript((code, name, project) => {
  const map = new URL(/sourceMappingURL=(.+)$/.exec(code)[1], `file:///${name}`).pathname.slice(1);
  return JSON.parse(project.read(map)).file === name;
});
const withoutChunks = (output) => ({
  config: { output },
  observe: (project) => project.files(/\.js$/).length,
  observed: 2,
});

module.exports = {
  'a banner': banner(),
  'a banner after minifying': { ...banner('REPORT'), newestOnly: true },
  "a plugin that walks the page's chunks": signing('thisCompilation', filesOfChunks),
  "a plugin that walks every compilation's assets": signing('compilation', ({ assets }) =>
    Object.keys(assets),
  ),
  'webpack-obfuscator': {
    mode,
    config: () => ({
      plugins: [
        new ObfuscatorPlugin({ stringArrayThreshold: 1, stringArrayEncoding: ['base64'], seed: 1 }),
      ],
    }),
    observe: (project) =>
      project.scriptsWith(SECRET).concat(project.scriptsWith(SECRET.replaceAll(' ', '\\x20'))),
    observed: [],
  },
  'source maps': {
    mode,
    config: { devtool: 'source-map', output: hashed },
    observe: hasItsMap,
    observed: [true],
  },
  'the sources of a map': {
    mode,
    config: { devtool: 'source-map', optimization: { concatenateModules: false } },
    observe(project) {
      const sources = project
        .files(/\.map$/)
        .flatMap((name) => JSON.parse(project.read(name)).sources);
      return [
        sources.some((source) => source.includes(project.dir)),
        sources.some((source) => source.endsWith('/./lazy.js')),
      ];
    },
    observed: [false, true],
    files: { 'package.json': '{ "name": "app", "type": "module" }' },
  },
  'a plugin that collects from the modules of each compilation, and then emits': {
    config: ({ webpack }) => ({
      plugins: [
        ({ hooks }) =>
          hooks.compilation.tap('row', (compilation) => {
            let hasSecret;
            compilation.hooks.finishModules.tap('row', (modules) => {
              hasSecret = [...modules].some((module) =>
                module.originalSource()?.source().includes(SECRET),
              );
            });
            compilation.hooks.additionalAssets.tapAsync('row', (done) => {
              if (hasSecret) compilation.emitAsset('found.txt', new webpack.sources.RawSource(''));
              done();
            });
          }),
      ],
    }),
    observe: (project) => project.files(/txt$/),
    observed: ['found.txt'],
  },
  'output.asyncChunks': withoutChunks({ asyncChunks: false }),
  'output.workerChunkLoading': withoutChunks({ workerChunkLoading: false }),
  'output.iife': {
    mode,
    config: { output: { iife: false }, optimization: { minimize: false } },
    observe: (project) => project.scriptsWith('// webpackBootstrap'),
    observed: [],
  },
  'source maps named after chunks': {
    config: ({ webpack }) => ({
      devtool: false,
      plugins: [new webpack.SourceMapDevToolPlugin({ filename: 'maps/[name].map' })],
    }),
    observe: hasItsMap,
    observed: [true],
  },
  'terser-webpack-plugin with one file of comments': {
    mode,
    config: () => ({
      optimization: {
        minimizer: [new TerserPlugin({ extractComments: { filename: 'LICENSES.txt' } })],
      },
    }),
    observe: (project) => project.read('LICENSES.txt').trim(),
    observed: '/*! @license of for-worker */',
  },
  "esbuild's minifier": {
    mode,
    config: () => ({ optimization: { minimizer: [new EsbuildPlugin({ legalComments: 'none' })] } }),
    observe: (project) => project.scriptsWith('__webpack_require__'),
    observed: [],
  },
  'license-webpack-plugin': listsTheWorkersPackage(
    'licences.txt',
    () =>
      new LicenseWebpackPlugin({
        perChunkOutput: false,
        outputFilename: 'licences.txt',
        stats: { warnings: false },
      }),
  ),
  'webpack-license-plugin': listsTheWorkersPackage('oss-licenses.json', () => new LicensePlugin()),
  'license-checker-webpack-plugin': listsTheWorkersPackage(
    'ThirdPartyNotice.txt',
    () => new LicenseCheckerPlugin({ filter: /(^.*[\\/]node_modules[\\/]for-worker)/ }),
  ),
  'webpack-bundle-analyzer': {
    notOn: {
      rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
    },
    mode,
    config(project) {
      // It reads the files from the disk.
      project.output = fs;
      return {
        plugins: [
          new BundleAnalyzerPlugin({
            analyzerMode: 'json',
            reportFilename: 'report.json',
            logLevel: 'silent',
          }),
        ],
      };
    },
    observe: (project) =>
      JSON.stringify(
        JSON.parse(project.read('report.json')).find(({ label }) => label === workerFile(project)),
      ).includes('for-worker'),
    observed: true,
  },
  'webpack-manifest-plugin': {
    config: () => ({ output: hashed, plugins: [new WebpackManifestPlugin({ publicPath: '' })] }),
    observe: inEachScript(
      (_, name, project) =>
        Object.values(JSON.parse(project.read('manifest.json'))).filter((file) => file === name)
          .length,
    ),
    observed: [1],
  },
  'compression-webpack-plugin': {
    mode,
    config: () => ({ output: hashed, plugins: [new CompressionPlugin({ minRatio: Infinity })] }),
    observe: inEachScript(
      (code, name, { output, dist }) =>
        String(gunzipSync(output.readFileSync(`${dist}/${name}.gz`))) === code,
    ),
    observed: [true],
  },
  'html-webpack-plugin with subresource integrity': {
    notOn: {
      rspack:
        'It uses a webpack plugin that Rspack has its own way for. test/rspack/cases/own-plugins tests that one.',
    },
    mode,
    config: () => ({
      output: { ...hashed, crossOriginLoading: 'anonymous' },
      plugins: [new HtmlPlugin(), new SubresourceIntegrityPlugin()],
    }),
    observe: (project) => project.read('index.html').match(/<script[^>]+integrity/g).length,
    observed: 1,
  },
  'copy-webpack-plugin': {
    notOn: {
      rspack:
        'It uses a webpack plugin that Rspack has its own way for. test/rspack/cases/own-plugins tests that one.',
    },
    files: { 'public/robots.txt': '' },
    config: () => ({ plugins: [new CopyPlugin({ patterns: ['public'] })] }),
    observe: (project) => project.files(/robots/),
    observed: ['robots.txt'],
  },
  workbox: {
    config: () => ({
      output: hashed,
      plugins: [
        new GenerateSW({ inlineWorkboxRuntime: true, sourcemap: false, mode: 'development' }),
      ],
    }),
    observe: (project) =>
      project.files(/^js\//).filter((name) => !project.read('service-worker.js').includes(name)),
    observed: [],
  },
  'split chunks and a runtime chunk': {
    mode,
    config: {
      output: hashed,
      optimization: { runtimeChunk: 'single', splitChunks: { chunks: 'all', minSize: 0 } },
    },
  },
  'all of the performance hints, and verbose stats': {
    newestOnly: true,
    mode,
    config: { performance: { hints: 'stats', all: true }, profile: true },
    observe: (_project, stats) =>
      stats.toString({ preset: 'verbose', cachedModules: true }).includes('for-worker/index.js'),
    observed: true,
  },
  'ES modules': {
    mode,
    config: { output: { module: true, filename: 'js/[name].[contenthash].mjs' } },
  },
  'an ES-module library': {
    config: { devtool: false, output: { module: true, library: { type: 'module' } } },
  },
  'a UMD library': {
    config: { output: { library: { name: 'App', type: 'umd' }, globalObject: 'self' } },
  },
  workerChunkFilename: {
    notOn: { rspack: 'Rspack has no such setting.' },
    newestOnly: true,
    config: { output: { workerChunkFilename: 'threads/[id].[contenthash:8].js' } },
    observe: (project) => /^threads\/.+\.[\da-f]{8}\.js$/.test(workerFile(project)),
    observed: true,
  },
  'hashes on chunks alone': {
    config: { output: { filename: '[name].js', chunkFilename: '[name].[contenthash:8].js' } },
    observe: (project) => /\.[\da-f]{8}\.js$/.test(workerFile(project)),
    observed: true,
  },
  'a function that names files': {
    config: {
      output: {
        filename: ({ chunk }) =>
          `${chunk.hasRuntime() && chunk.getEntryOptions() ? 'entries' : 'others'}/[name].js`,
        publicPath: '/',
      },
    },
  },
  'a public path with the full hash': {
    mode,
    config: {
      output: { filename: '[name].js?v=[fullhash]', chunkFilename: '[id].js?v=[fullhash]' },
    },
  },
};
