// Takes one measurement in a fresh process, and prints it as JSON.
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { promisify } = require('node:util');
const { median } = require('./median');
const tools = require('./tools');

const [root, tool, step] = process.argv.slice(2);
const [app, dist] = [path.join(root, 'app'), path.join(root, 'dist')];
const babel = { cwd: __dirname, presets: [['@babel/preset-env', { targets: 'chrome 80' }]] };

const { isRspack } = tools[tool];
const webpack = isRspack ? require('@rspack/core').rspack : require('webpack');
const transpiler = isRspack
  ? { loader: 'builtin:swc-loader', options: { env: { targets: 'chrome 80' } } }
  : { loader: 'babel-loader', options: babel };

const createCompiler = (more) =>
  webpack({
    context: app,
    entry: './index.js',
    output: { path: dist },
    module: { rules: [{ test: /\.js$/, include: app, ...transpiler }] },
    plugins: tools[tool].plugins(),
    ...more,
  });

const scripts = (files = fs) =>
  files
    .readdirSync(dist)
    .filter((name) => name.endsWith('.js'))
    .map((name) => files.readFileSync(path.join(dist, name), 'utf8'));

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

/**
 * Resolves, after the first build, with its time and a function that times the rebuild after an
 * edit.
 */
async function startServing({ hot = true } = {}) {
  const DevServer = isRspack
    ? require('@rspack/dev-server').RspackDevServer
    : require('webpack-dev-server');
  const compiler = createCompiler({
    mode: 'development',
    stats: 'none',
    infrastructureLogging: { level: 'none' },
  });
  let start;
  let onBuild;
  const built = () => new Promise((resolve) => (onBuild = resolve));
  compiler.hooks.watchRun.tap('bench', () => (start = performance.now()));
  const first = built();
  compiler.hooks.done.tap('bench', (stats) => {
    check(stats);
    onBuild(performance.now() - start);
  });
  const server = new DevServer({ host: '127.0.0.1', port: 0, static: false, hot }, compiler);
  await server.start();
  const firstBuild = await first;

  // As a page does when it starts the worker that is going to be edited.
  const lazyFile = compiler.outputFileSystem
    .readdirSync(dist)
    .find((name) => /^worker0\b.*\.lazy\.js$/.test(name));
  if (lazyFile)
    await Promise.all([
      built(),
      fetch(`http://127.0.0.1:${server.server.address().port}/${lazyFile}`),
    ]);

  async function timeEdit(file) {
    await sleep(300);
    const [edited, editTime] = [path.join(app, file), performance.now()];
    const mark = `edit-${editTime}`;
    fs.appendFileSync(edited, `self.mark = '${mark}';\n`);
    // The watcher may have begun a build of its own, which knows nothing of this edit.
    let time;
    do time = await built();
    while (start < editTime || !compiler.modifiedFiles.has(edited));
    if (!scripts(compiler.outputFileSystem).some((code) => code.includes(mark)))
      throw new Error(`The edit of ${file} is not in the output`);
    return time;
  }
  return { firstBuild, timeEdit };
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
  async serve() {
    const { firstBuild, timeEdit } = await startServing();
    return {
      'first build, ms': firstBuild,
      'rebuild after a page edit, ms': median(await repeat(7, () => timeEdit('page/m0.js'))),
      'rebuild after a worker edit, ms': median(await repeat(7, () => timeEdit('worker0/m0.js'))),
    };
  },
  async watch() {
    const { timeEdit } = await startServing({ hot: false });
    return {
      'page edit without hot updates, ms': median(await repeat(7, () => timeEdit('page/m0.js'))),
      'worker edit without hot updates, ms': median(
        await repeat(7, () => timeEdit('worker0/m0.js')),
      ),
    };
  },
  async leak() {
    const { timeEdit } = await startServing();
    const heapAfter = async (rebuilds) => {
      await repeat(rebuilds, () => timeEdit('worker0/m0.js'));
      globalThis.gc();
      return process.memoryUsage().heapUsed / 2 ** 20;
    };
    return {
      'heap after 10 rebuilds, MB': await heapAfter(10),
      'heap after 110 rebuilds, MB': await heapAfter(100),
    };
  },
};

steps[step]().then((figures) =>
  process.stdout.write(JSON.stringify(figures), () => process.exit()),
);
