// What src/webpack/ assumes and webpack does not document. A failure here names what a release of
// webpack has changed.
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const DevServer = require('webpack-dev-server');
const {
  CACHE_PARTS,
  createCacheInMemory,
  nameCache,
  redirectCache,
} = require('../dist/hosts/webpack/internals/caches');
const { compileApart, createBareChild } = require('../dist/hosts/webpack/internals/bare-child');
const { applyChunkFormat } = require('../dist/hosts/webpack/internals/bare-child');
const { addRecordedChunk, recordChunk } = require('../dist/hosts/webpack/internals/records');
const { borrowTemplates, urlAssetsOf } = require('../dist/hosts/webpack/internals/dependencies');
const { presetExternalsTaps, readExternal } = require('../dist/hosts/webpack/internals/externals');
const { onFileServed, seesEveryRequest } = require('../dist/hosts/webpack/internals/dev-server');
const { runWithoutFiles } = require('../dist/hosts/webpack/internals/bare-child');
const { addImportTrail, importTrailOf } = require('../dist/hosts/webpack/internals/import-trails');
const { forwardLogs } = require('../dist/hosts/common/webpack-like/internals/messages');
const messages = require('../dist/hosts/common/webpack-like/internals/messages');
const modules = require('../dist/hosts/webpack/internals/modules');
const {
  aroundParse,
  readProgram,
  whenUsageIsKnown,
} = require('../dist/hosts/webpack/internals/parser');
const { needInternal } = require('../dist/hosts/common/webpack-like/internals/support');
const {
  hasForeignTaps,
  hasHotUpdates,
  TAP_NAMES,
  tapsOf,
} = require('../dist/hosts/common/webpack-like/internals/taps');
const values = require('../dist/hosts/webpack/internals/values');
const { Project } = require('./support/project');

const FILES = {
  'index.js': "import { used } from './library'; console.log(used(), WHERE);",
  'library.js': 'export const used = () => MARK; export const unused = () => MARK;',
};

describe.each(['webpack', 'webpack-oldest'])('%s', (release) => {
  const webpack = require(release);
  let project;
  beforeEach(
    () =>
      (project = new Project({
        spec: { files: FILES, plugin: false },
        webpack,
        mode: 'production',
      })),
  );
  afterEach(() => project.close());

  async function build(config = {}, ...plugins) {
    const define = new webpack.DefinePlugin({ WHERE: '"page"' });
    const compiler = project.compiler(project.config({ ...config, plugins: [define, ...plugins] }));
    const { compilation } = await promisify(compiler.run).call(compiler);
    const all = [...compilation.modules].flatMap(modules.partsOf);
    return {
      compiler,
      compilation,
      all,
      entry: all.find(({ resource }) => resource?.endsWith('index.js')),
    };
  }
  const onParser = (action) => (compiler) =>
    compiler.hooks.thisCompilation.tap('test', (compilation, { normalModuleFactory }) =>
      normalModuleFactory.hooks.parser
        .for('javascript/auto')
        .tap('test', (parser) => action(parser, compilation)),
    );

  test('taps can be listed, and have the names that we know them by', async () => {
    const { compiler, compilation } = await build(
      { devtool: 'source-map', externals: ['x'], output: { library: 'x' } },
      new webpack.HotModuleReplacementPlugin(),
    );
    const hooks = [
      ...Object.values(compiler.hooks),
      compilation.params.normalModuleFactory.hooks.factorize,
    ];
    const names = [...hooks, compilation.hooks.processAssets]
      .flatMap(tapsOf)
      .map(({ name }) => name);
    const { define, externals, hotUpdates, sourceMaps, workers, library } = TAP_NAMES;
    for (const name of [define, externals, hotUpdates, sourceMaps, workers, library]) {
      expect(names).toContainEqual(expect.stringMatching(name));
    }
    expect(hasHotUpdates(compiler)).toBe(true);
  });

  test("webpack's own taps on the hooks of modules are told from a plugin's", async () => {
    const { needBuild } = webpack.NormalModule.getCompilationHooks((await build()).compilation);
    expect(hasForeignTaps(needBuild)).toBe(false);
    needBuild.tap('SomePlugin', () => {});
    expect(hasForeignTaps(needBuild)).toBe(true);
  });

  test('a bare child compiles apart, with a chunk format and the templates of the page', async () => {
    const { compilation } = await build();
    const child = createBareChild(compilation, { chunkFormat: 'module' });
    expect(Object.values(child.hooks).flatMap(tapsOf)).toEqual([]);
    applyChunkFormat(child);
    expect(tapsOf(child.hooks.thisCompilation)).toHaveLength(1);

    const inner = await compileApart(child);
    borrowTemplates(inner, compilation);
    expect(inner.dependencyTemplates.get(webpack.dependencies.ConstDependency)).toBeDefined();
    expect(compilation.children).toEqual([]);
  });

  test('the parts of the cache have the names that we know, and can be redirected', async () => {
    const asked = [];
    const cache = createCacheInMemory(webpack);
    const stored = [];
    cache.hooks.store.tap('test', (key) => stored.push(key));
    await build({}, (compiler) => {
      nameCache(compiler, 'named|');
      redirectCache(
        compiler,
        (part) => (asked.push(part), part === CACHE_PARTS.modules ? { cache } : undefined),
      );
    });
    expect(asked).toEqual(expect.arrayContaining(Object.values(CACHE_PARTS)));
    expect(stored).toContainEqual(
      expect.stringMatching(/^named\|Compilation\/modules.*library\.js/),
    );
  });

  test('a chunk can be added to a finished compilation', async () => {
    const [worker, page] = [(await build()).compilation, (await build()).compilation];
    addRecordedChunk(page, recordChunk(worker, [...worker.chunks][0], 'recorded'));
    const { chunks } = page
      .getStats()
      .toJson({ all: false, chunks: true, chunkModules: true, cachedModules: true });
    expect(chunks.find(({ names }) => names[0] === 'recorded').modules).toHaveLength(2);
  });

  test('a tap can be run without files, and a log and an import trail can be handed over', async () => {
    const [worker, page] = [
      await build({ optimization: { concatenateModules: false } }),
      await build(),
    ];
    const emit = (assets) =>
      worker.compilation.emitAsset(
        `${Object.keys(assets).length}.txt`,
        new webpack.sources.RawSource(''),
      );
    const emitted = await runWithoutFiles(worker.compilation, [{ type: 'sync', fn: emit }]);
    expect([emitted.map(({ name }) => name), Object.keys(worker.compilation.assets)]).toEqual([
      ['0.txt'],
      ['main.js'],
    ]);

    forwardLogs(worker.compilation, page.compilation);
    worker.compilation.getLogger('mine').warn('seen');
    const module = worker.all.find(({ rawRequest }) => rawRequest === './library');
    addImportTrail(page.compilation, {
      module,
      imports: importTrailOf(worker.compilation, module),
    });
    page.compilation.errors.push(Object.assign(new webpack.WebpackError('faulty'), { module }));
    const text = page.compilation
      .getStats()
      .toString({ all: false, errors: true, moduleTrace: true, logging: 'warn' });
    expect([text.includes('seen'), text.includes('@ ./index.js 1:0')]).toEqual([true, true]);
  });

  test.each([
    [{}, true],
    [{ writeToDisk: true }, false],
  ])(
    'a dev server with %j can be told, and its requests are seen',
    async (devMiddleware, isSeen) => {
      const config = project.config({ stats: 'none', infrastructureLogging: { level: 'none' } });
      const compiler = webpack(config);
      const served = [];
      const watchFiles = onFileServed(compiler, (file) => served.push(path.basename(file)));
      const server = new DevServer(
        { host: '127.0.0.1', port: 0, static: false, client: false, hot: false, devMiddleware },
        compiler,
      );
      await server.start();
      project.onClose(() => server.stop());
      expect(seesEveryRequest(compiler)).toBe(isSeen);
      if (!isSeen) return;
      watchFiles();
      await (await fetch(`http://127.0.0.1:${server.server.address().port}/main.js`)).text();
      expect([...new Set(served)]).toEqual(['main.js']);
    },
  );

  test('a module tells how it was built', async () => {
    const { compilation, all, entry } = await build();
    expect(all).toContainEqual(expect.objectContaining({ rawRequest: './library' }));
    expect([modules.wasBuiltIn(compilation, entry), modules.isCacheable(entry)]).toEqual([
      true,
      true,
    ]);
    expect(modules.contentHashOf(entry)).toMatch(/^[\da-f]+$/);
  });

  test('defines are values that modules depend on', async () => {
    const { compilation, entry } = await build();
    expect([...values.valuesOf(entry)].filter(values.isDefineKey)).toContainEqual(
      expect.stringMatching(/WHERE$/),
    );
    expect(values.definedString(entry, compilation, 'WHERE')).toBe('page');
    expect(values.holdsRuntimeValue({ A: webpack.DefinePlugin.runtimeValue(() => 1) })).toBe(true);
  });

  test('a loader can skip those before it, and see its module', async () => {
    const ours = JSON.stringify(require.resolve('../dist/hosts/webpack/internals/modules'));
    project.write({
      'outer.js': "module.exports = () => { throw new Error('not skipped'); };",
      'inner.js': `const { skipOuterLoaders } = require(${ours});
        const { moduleAndCompilationOf } = require(${JSON.stringify(require.resolve('../dist/hosts/common/webpack-like/internals/loaders'))});
        exports.pitch = function () { skipOuterLoaders(this); return 'self.a = ' + Boolean(moduleAndCompilationOf(this)); };`,
    });
    const { compilation } = await build({ entry: './outer!./inner!./index.js' });
    expect([compilation.errors, project.read('main.js')]).toEqual([[], 'self.a=!0;']);
  });

  test('the parser takes another text, tells what is used, and parses alone', async () => {
    const usages = [];
    const { entry } = await build(
      {},
      onParser((parser, compilation) => {
        aroundParse(parser, (_, text, parse) => parse(text.replace('WHERE', 'THERE')));
        parser.hooks.expression.for('MARK').tap('test', () => {
          whenUsageIsKnown(parser, compilation, (usage) => usages.push(...usage));
        });
      }),
    );
    expect(project.read('main.js')).toContain('WHERE');
    expect(usages.sort()).toEqual(['unused', 'used']);
    expect(
      readProgram(webpack, entry, 'a; // b', (program, comments) => [
        program.body.length,
        comments.length,
      ]),
    ).toEqual([1, 1]);
  });

  test("the externals of presets, and a rule's parser options, can be told from the config's", async () => {
    project.write({
      'index.js': "require('fs'); require('own'); new URL('./library.js', import.meta.url);",
    });
    const rules = [{ test: /index\.js$/, parser: { worker: false } }];
    const compiler = project.compiler(
      project.config({ target: 'node', externals: { own: ['Own', 'part'] }, module: { rules } }),
    );
    const { compilation } = await promisify(compiler.run).call(compiler);
    const all = [...compilation.modules];
    const entry = all.find(({ resource }) => resource?.endsWith('index.js'));

    expect(presetExternalsTaps(compiler)).toHaveLength(
      tapsOf(compiler.hooks.compile).filter(({ name }) => name === TAP_NAMES.externals).length - 1,
    );
    expect(
      all.filter((module) => module instanceof webpack.ExternalModule).map(readExternal),
    ).toContainEqual({ type: 'var', expression: 'Own' });
    expect(modules.ruleParserOptionsOf(entry)).toMatchObject({ worker: false });
    expect([...urlAssetsOf(entry)]).toEqual(['1:31']);
  });

  test('diagnostics have the texts that we know them by', async () => {
    fs.writeFileSync(path.join(project.dir, 'missing.js'), "import './absent';");
    const clash = (compiler) =>
      compiler.hooks.thisCompilation.tap('test', (compilation) => {
        for (const text of ['a', 'b'])
          compilation.emitAsset('same.txt', new webpack.sources.RawSource(text));
      });
    const { compilation } = await build(
      { entry: './missing.js' },
      new webpack.DefinePlugin({ WHERE: '1' }),
      clash,
    );
    expect(compilation.warnings.some(messages.isDefineConflict)).toBe(true);
    expect(compilation.errors.map(messages.clashingFileOf)).toContain('same.txt');
    expect(compilation.errors.some(({ error }) => error && messages.isUnresolved(error))).toBe(
      true,
    );
  });
});

test('an internal that is gone is one clear error', () => {
  expect(() => tapsOf({})).toThrow(/relies on a hook's list of taps.*Update worker-webpack-plugin/);
  expect(() => needInternal(true, 'anything')).not.toThrow();
});
