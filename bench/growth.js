// How the cost of a build grows with its job, at one and ten times the size. With arguments, this
// is one measurement.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { promisify } = require('node:util');
const { toTable } = require('./table');

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);
const RPC = "import { spawn } from 'worker-webpack-plugin/rpc';";
const SPAWN = "spawn(() => import('./jobs.js'))";
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const lines = (count, make) => times(count, make).join('\n');

/** Each has the size that it is first measured at. With `edits`, the cost is that of a rebuild. */
const JOBS = {
  'an unrelated edit beside 100 calls of spawn': {
    size: 100,
    edits: 5,
    write: (size) => ({
      ...Object.fromEntries(times(size, (n) => [`${n}.js`, `${RPC} self.api${n} = ${SPAWN};`])),
      'index.js': `import './other.js'; ${lines(size, (n) => `import './${n}.js';`)}`,
    }),
  },
  '20 factories in one file': {
    size: 20,
    write: (size) => ({
      'index.js': RPC + lines(size, (n) => `self.api${n} = spawn(() => ({ get: () => ${n} }));`),
    }),
  },
  '300 warnings in one file': {
    size: 300,
    write: (size) => ({
      'index.js': lines(size, (n) => `new Worker(self.url${n}, { type: 'module' });`),
    }),
  },
  'a spawn of an import in 640 lines': {
    size: 640,
    write: (size) => ({
      'index.js': `${RPC} self.api = ${SPAWN};
        ${lines(size, (n) => `export function f${n}(a) { return a.map((b) => f${n >> 1}(b) + ${n}); }`)}`,
    }),
  },
  'a URL of 4 constants that each double the last': {
    size: 4,
    write: (size) => ({
      'index.js': `const c0 = 'a'; ${lines(size, (n) => `const c${n + 1} = c${n} + c${n};`)}
        new Worker('https://example.test/' + c${size}, { type: 'module' });`,
    }),
  },
};

const cpuMs = (since) => Object.values(process.cpuUsage(since)).reduce((a, b) => a + b) / 1000;

async function measure(context, name, bundler) {
  const webpack = bundler === 'Rspack' ? require('@rspack/core').rspack : require('webpack');
  const compiler = webpack({
    context,
    mode: 'development',
    devtool: false,
    entry: './index.js',
    output: { path: path.join(context, 'dist') },
    plugins: [new (require('..'))()],
  });
  let onBuild;
  const built = () =>
    new Promise((resolve, reject) => {
      onBuild = (error, stats) =>
        error || stats.hasErrors() ? reject(error ?? stats.toString('errors-only')) : resolve();
    });

  let start = process.cpuUsage();
  const first = built();
  const watching = compiler.watch({}, (...result) => onBuild(...result));
  await first;
  const { edits = 0 } = JOBS[name];
  if (edits > 0) start = process.cpuUsage();
  for (let edit = 0; edit < edits; edit++) {
    fs.writeFileSync(path.join(context, 'other.js'), `self.edit = ${edit};`);
    await built();
  }
  console.log(cpuMs(start) / (edits || 1));
  await promisify(watching.close).call(watching);
}

function measureApart(name, bundler, factor) {
  const context = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'worker-bench-')));
  try {
    const { size, write } = JOBS[name];
    const files = {
      'jobs.js': 'export const one = () => 1;',
      'other.js': '',
      ...write(size * factor),
    };
    // A watcher takes a file that is about as new as its start for an edit.
    const past = new Date(Date.now() - 60_000);
    fs.mkdirSync(path.join(context, 'node_modules'));
    fs.symlinkSync(
      path.join(__dirname, '..'),
      path.join(context, 'node_modules/worker-webpack-plugin'),
      'junction',
    );
    for (const [file, text] of Object.entries(files))
      fs.writeFileSync(path.join(context, file), text);
    for (const file of ['', 'node_modules', ...Object.keys(files)])
      fs.utimesSync(path.join(context, file), past, past);
    return Number(execFileSync(process.execPath, [__filename, context, name, bundler]));
  } finally {
    fs.rmSync(context, { recursive: true });
  }
}

exports.growth = () => {
  const samples = {};
  for (const name of Object.keys(JOBS)) {
    for (const bundler of ['webpack', 'Rspack']) {
      samples[`${name}, on ${bundler}: CPU ms`] = {
        once: times(ROUNDS, () => measureApart(name, bundler, 1)),
        'ten times': times(ROUNDS, () => measureApart(name, bundler, 10)),
      };
    }
  }
  return toTable(samples);
};

if (require.main === module) measure(...process.argv.slice(2));
