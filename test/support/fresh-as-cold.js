// A small project takes a random run of changes. After each, a watching compiler and a new one on
// the filesystem cache must give what a cold build gives, wherever they do so for the page.
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const fc = require('fast-check');
const { createFsFromVolume, Volume } = require('memfs');
const { Project } = require('./project');
const { BUNDLERS } = require('./run-cases');

const LEAVES = ['a', 'b', 'c'];
const start = (file) => `new Worker('./${file}.js', { type: 'module' });`;
const word = (text) => `export default ${JSON.stringify(text)};`;

// Whatever a worker imports, the page does too, so the page shows whether webpack itself has
// noticed a change.
const FILES = {
  'package.json': '{ "name": "app" }',
  'index.js': `import './all'; ${start('outer')} ${start('other')} import Inline from './inner.js?worker&inline'; new Inline();
    import Clock from './clock.js?worker&inline'; new Clock();`,
  'clock.js': "import step from './step'; postMessage(step);",
  'step.js': '',
  'step-loader.js': `module.exports = function () {
    this.cacheable(false);
    return 'export default ' + process.env.FRESHNESS_STEP;
  };`,
  'all.js': `${LEAVES.map((leaf) => `import ${leaf} from './${leaf}';`).join('')}
    import linked from 'linked'; import stage from './stage-STAGE'; import step from './step';
    self.all = [${LEAVES}, step, linked, stage, 'defined', DEFINED];`,
  'outer.js': `import a from './a'; import stage from './stage-STAGE'; postMessage([a, stage]); ${start('inner')}`,
  'inner.js':
    "import b from './b'; import linked from 'linked'; postMessage([b, linked, DEFINED]);",
  'other.js': "import a from './a'; import('./c').then((c) => postMessage([a, c.default]));",
  ...Object.fromEntries(LEAVES.map((leaf) => [`${leaf}/index.js`, word(leaf)])),
  ...Object.fromEntries(
    [0, 1].flatMap((n) => [
      [`stage-${n}.js`, word(`stage ${n}`)],
      [`store/${n}/package.json`, `{ "name": "linked", "version": "1.0.${n}" }`],
      [`store/${n}/index.js`, word(`version ${n}`)],
    ]),
  ),
};

const remove = (project, name) =>
  fs.rmSync(path.join(project.dir, name), { recursive: true, force: true });
const exists = (project, name) => fs.existsSync(path.join(project.dir, name));
const fileOf = (project, leaf) =>
  exists(project, `${leaf}.js`) ? `${leaf}.js` : `${leaf}/index.js`;

function link(project, version) {
  remove(project, 'node_modules/linked');
  fs.symlinkSync(
    path.join(project.dir, `store/${version}`),
    path.join(project.dir, 'node_modules/linked'),
    'junction',
  );
}

/** `n` is new with each change. `config` holds what the plugins read. `settle` has a rebuild run. */
const CHANGES = {
  edit: (project, leaf, n) => project.write({ [fileOf(project, leaf)]: word(`edit ${n}`) }),
  shadow: (project, leaf, n) => project.write({ [`${leaf}.js`]: word(`shadow ${n}`) }),
  delete: (project, leaf) => remove(project, fileOf(project, leaf)),
  rename(project, leaf) {
    const from = fileOf(project, leaf);
    if (!exists(project, from)) return;
    const to = from === `${leaf}.js` ? `${leaf}/index.js` : `${leaf}.js`;
    fs.renameSync(path.join(project.dir, from), path.join(project.dir, to));
  },
  redirect: (project, leaf, n) =>
    project.write({
      [`${leaf}/main${n}.js`]: word(`main ${n}`),
      [`${leaf}/package.json`]: `{ "main": "main${n}.js" }`,
    }),
  break: (project, leaf) => project.write({ [fileOf(project, leaf)]: 'export default = ;' }),
  relink: (project, _leaf, n) => link(project, n % 2),
  'add a worker': (project, leaf, n) =>
    project.write({
      [`new${n}.js`]: `import word from './${leaf}'; postMessage(word);`,
      'other.js': FILES['other.js'] + start(`new${n}`),
    }),
  'drop a worker': (project, _leaf, n) =>
    project.write({ 'index.js': FILES['index.js'].replace(start(n % 2 ? 'outer' : 'other'), '') }),
  async 'edit while the page has a typo'(project, _leaf, n, _config, settle) {
    project.write({ 'index.js': 'const = ;' });
    await settle();
    project.write({
      'index.js': FILES['index.js'],
      'inner.js': `${FILES['inner.js']} self.n = ${n};`,
    });
  },
  define: (_project, _leaf, n, config) => (config.defined = n),
  'change an option': (_project, _leaf, _n, config) => (config.stage = 1 - config.stage),
};

function createCompiler(project, config, cache) {
  const { webpack } = project;
  const { stage } = config;
  // Only webpack can read a define again while it runs.
  const readDefined = () => `${config.defined}`;
  const defined =
    webpack.DefinePlugin.runtimeValue?.(readDefined, { version: readDefined }) ?? readDefined();
  const plugins = [
    new webpack.DefinePlugin({ DEFINED: defined }),
    new webpack.NormalModuleReplacementPlugin(
      /STAGE/,
      (data) => (data.request = data.request.replace('STAGE', stage)),
    ),
  ];
  const output = { chunkFilename: '[name].js', filename: '[name].js', clean: true };
  const module = { rules: [{ test: /step\.js$/, loader: './step-loader.js' }] };
  const optimization = { minimize: false, emitOnErrors: true };
  const compiler = webpack(
    project.config({
      plugin: { share: config.share },
      cache,
      plugins,
      module,
      output,
      optimization,
      devtool: false,
    }),
  );
  return Object.assign(compiler, { outputFileSystem: createFsFromVolume(new Volume()) });
}

const isOfPage = ({ request, layer }) =>
  !layer && !/^worker-webpack-plugin|placeholder\.js/.test(request);

/** Rspack marks another part of the code when it tells an import's error again. */
const RSPACK_CODE_FRAME = /╭─[^]*/;

function outcomeOf(stats) {
  const { outputFileSystem, outputPath, webpack } = stats.compilation.compiler;
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
  const names = outputFileSystem.readdirSync(outputPath).sort();
  const page = [...stats.compilation.modules]
    .flatMap((module) => module.modules ?? [module])
    .filter((module) => module instanceof webpack.NormalModule && isOfPage(module))
    // A module that no longer parses keeps the kind of exports that it had.
    .map(
      (module) =>
        `${module.resource} ${module.buildMeta.exportsType} ${module.originalSource()?.source()}`,
    );
  const main = String(outputFileSystem.readFileSync(path.join(outputPath, 'main.js')));
  // Rspack does not tell what kind of exports a broken module has kept, and its files show that.
  const isComparable = !webpack.rspackVersion || errors.length === 0;
  return {
    page: [...page.sort(), /'defined', (\d+)/.exec(main)?.[1]],
    files: Object.fromEntries(
      (isComparable ? names : []).map((name) => [
        name,
        // Only in watch mode does the page have a stamp of each shared worker.
        outputFileSystem
          .readFileSync(path.join(outputPath, name), 'utf8')
          .replace(/"stamp":"\w*"/g, ''),
      ]),
    ),
    diagnostics: [...errors, ...warnings]
      .map(
        ({ moduleName, loc, message }) =>
          `${moduleName} ${loc} ${message.replace(RSPACK_CODE_FRAME, '')}`,
      )
      .sort(),
  };
}

async function buildOnce(compiler) {
  const outcome = outcomeOf(await promisify(compiler.run).call(compiler));
  await promisify(compiler.close).call(compiler);
  return outcome;
}

/** Gives the time of each file's last change, through links, and of each folder. */
function timesIn(dir) {
  const names = fs.readdirSync(dir).filter((name) => name !== 'worker-webpack-plugin');
  return names.flatMap((name) => {
    const file = path.join(dir, name);
    const stats = fs.lstatSync(file);
    return stats.isDirectory() ? [[file, 0], ...timesIn(file)] : [[file, stats.mtimeMs]];
  });
}

/**
 * Rebuilds when asked, with the file system read afresh, so that no step depends on a watcher's
 * timing. Like a real watcher, it sees only what the bundler has asked it to watch.
 */
function watch(project, compiler) {
  let times = new Map(timesIn(project.dir));
  let info;
  let isWatched = () => false;
  function lookForChanges() {
    const before = times;
    times = new Map(timesIn(project.dir));
    const changes = [...times.keys()].filter((file) => times.get(file) !== before.get(file));
    const removals = [...before.keys()].filter((file) => !times.has(file));
    info = {
      changes: new Set(changes.filter(isWatched)),
      removals: new Set(removals.filter(isWatched)),
      fileTimeInfoEntries: new Map(),
      contextTimeInfoEntries: new Map(),
    };
  }
  let onWatch;
  compiler.watchFileSystem = {
    watch(files, folders, missing) {
      const [named, around] = [new Set([...files, ...missing]), [...folders]];
      isWatched = (file) => named.has(file) || around.some((folder) => file.startsWith(folder));
      onWatch();
      return { close() {}, pause() {}, getInfo: () => info };
    },
  };
  let watching;
  const close = () => watching && promisify(watching.close).call(watching);
  let onBuild;
  const build = () =>
    new Promise((resolve, reject) => {
      let outcome;
      onBuild = (error, stats) => (error ? reject(error) : (outcome = outcomeOf(stats)));
      onWatch = () => resolve(outcome);
      compiler.purgeInputFileSystem();
      lookForChanges();
      if (watching) watching.invalidate();
      else watching = compiler.watch({}, (...result) => onBuild(...result));
    });
  project.onClose(close);
  return build;
}

/**
 * webpack distrusts what is about as new as the build, which would hide a stale worker. So each
 * change is dated back.
 */
function dateChanges(dir, time) {
  for (const name of ['', ...fs.readdirSync(dir, { withFileTypes: true })]) {
    const file = path.join(dir, name.name ?? '');
    if (name.isDirectory?.()) dateChanges(file, time);
    else if (fs.lstatSync(file).mtimeMs > Date.now() - 20_000) fs.lutimesSync(file, time, time);
  }
}

const change = fc.record({
  kind: fc.constantFrom(...Object.keys(CHANGES)),
  leaf: fc.constantFrom(...LEAVES),
});

function describeFreshness(release) {
  const webpack = BUNDLERS[release]();
  test.each([
    ['development', true, false],
    ['development', true, true],
    ['production', true, false],
    ['production', false, false],
  ])(
    'in %s, with the cache in watch mode set to %s and share to %s',
    async (mode, cache, share) => {
      const tally = { compared: 0, skipped: 0 };
      await fc.assert(
        fc.asyncProperty(fc.array(change, { minLength: 5, maxLength: 5 }), async (changes) => {
          const project = new Project({ spec: { files: FILES }, webpack, mode });
          try {
            const config = { defined: 0, stage: 0, share };
            link(project, 0);
            let rebuild = watch(project, createCompiler(project, config, cache));

            for (const [n, { kind, leaf }] of [{}, ...changes].entries()) {
              const date = (ms) =>
                dateChanges(project.dir, new Date(Date.now() - 50_000 + n * 3000 + ms));
              const settle = () => (date(-1500), rebuild());
              await CHANGES[kind]?.(project, leaf, n, config, settle);
              process.env.FRESHNESS_STEP = n;
              date(0);
              // A running compiler does not read its config again.
              if (kind === 'change an option')
                rebuild = watch(project, createCompiler(project, config, cache));

              const cold = await buildOnce(createCompiler(project, config, false));
              for (const outcome of [
                await rebuild(),
                await buildOnce(createCompiler(project, config, project.diskCache)),
              ]) {
                const isPageFresh = String(outcome.page) === String(cold.page);
                tally[isPageFresh ? 'compared' : 'skipped']++;
                if (isPageFresh) expect(outcome).toEqual(cold);
              }
            }
          } finally {
            await project.close();
          }
        }),
        {
          seed: 20261223 + mode.length + Number(cache),
          numRuns: Number(process.env.TEST_RUNS ?? 4),
          endOnFailure: true,
          examples: [[[{ kind: 'edit while the page has a typo' }, { kind: 'edit', leaf: 'c' }]]],
        },
      );
      expect(tally.compared).toBeGreaterThan(tally.skipped * 2);
    },
    600_000,
  );
}

module.exports = { describeFreshness };
