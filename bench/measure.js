// Takes one measurement in a fresh process, and prints it as JSON.
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { promisify } = require('node:util');
const webpack = require('webpack');
const { median } = require('./median');
const tools = require('./tools');

const [root, tool, step] = process.argv.slice(2);
const [app, dist] = [path.join(root, 'app'), path.join(root, 'dist')];
const babel = { cwd: __dirname, presets: [['@babel/preset-env', { targets: 'chrome 80' }]] };

const createCompiler = (more) =>
  webpack({
    context: app,
    entry: './index.js',
    output: { path: dist },
    module: { rules: [{ test: /\.js$/, include: app, loader: 'babel-loader', options: babel }] },
    plugins: tools[tool].plugins(),
    ...more,
  });

const scripts = () =>
  fs
    .readdirSync(dist)
    .filter((name) => name.endsWith('.js'))
    .map((name) => fs.readFileSync(path.join(dist, name), 'utf8'));

function check(stats) {
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
}

async function timeBuild(more) {
  fs.rmSync(dist, { recursive: true, force: true });
  const start = performance.now();
  const compiler = createCompiler({ mode: 'production', ...more });
  check(await promisify(compiler.run).call(compiler));
  await promisify(compiler.close).call(compiler);
  return performance.now() - start;
}

/** Resolves, after the first build, with its time and a function that times the rebuild after an edit. */
async function startWatching() {
  const compiler = createCompiler({ mode: 'development' });
  let start;
  let onBuild;
  const built = () => new Promise((resolve) => (onBuild = resolve));
  compiler.hooks.watchRun.tap('bench', () => (start = performance.now()));
  const first = built();
  compiler.watch({ aggregateTimeout: 20 }, (error, stats) => {
    if (error) throw error;
    check(stats);
    onBuild(performance.now() - start);
  });

  async function timeEdit(file) {
    await sleep(300);
    const [edited, editTime] = [path.join(app, file), performance.now()];
    const mark = `edit-${editTime}`;
    fs.appendFileSync(edited, `self.mark = '${mark}';\n`);
    // The watcher may have begun a build of its own, which knows nothing of this edit.
    let time;
    do time = await built();
    while (start < editTime || !compiler.modifiedFiles.has(edited));
    if (!scripts().some((code) => code.includes(mark))) throw new Error(`The edit of ${file} is not in the output`);
    return time;
  }
  return { firstBuild: await first, timeEdit };
}

async function repeat(times, action) {
  const results = [];
  while (results.length < times) results.push(await action());
  return results;
}

const cache = { type: 'filesystem', cacheDirectory: path.join(root, 'cache') };
const steps = {
  cold: async () => ({
    'cold production build, ms': await timeBuild(),
    'peak memory, MB': process.resourceUsage().maxRSS / 1024,
    'output, kB': scripts().join('').length / 1000,
  }),
  fill: () => timeBuild({ cache }).then(() => ({})),
  warm: async () => ({ 'warm filesystem cache, ms': await timeBuild({ cache }) }),
  async watch() {
    const { firstBuild, timeEdit } = await startWatching();
    return {
      'cold development build, ms': firstBuild,
      'rebuild after a page edit, ms': median(await repeat(7, () => timeEdit('page/m0.js'))),
      'rebuild after a worker edit, ms': median(await repeat(7, () => timeEdit('worker0/m0.js'))),
    };
  },
  async leak() {
    const { timeEdit } = await startWatching();
    const heapAfter = async (rebuilds) => {
      await repeat(rebuilds, () => timeEdit('worker0/m0.js'));
      globalThis.gc();
      return process.memoryUsage().heapUsed / 2 ** 20;
    };
    return { 'heap after 10 rebuilds, MB': await heapAfter(10), 'heap after 110 rebuilds, MB': await heapAfter(100) };
  },
};

steps[step]().then((figures) => process.stdout.write(JSON.stringify(figures), () => process.exit()));
