// What it costs to find calls, beside webpack's own syntax. With arguments, this is one measurement.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { promisify } = require('node:util');
const { toTable } = require('./table');

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);
const CALLS = {
  webpack: "new Worker(new URL('./w.js', import.meta.url))",
  ours: "new Worker('./w.js', { type: 'module' })",
};
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const APPS = {
  '3,000 files that each start a worker': (call) => ({
    ...Object.fromEntries(times(3000, (n) => [`${n}.js`, `window.start${n} = () => ${call};`])),
    'index.js': times(3000, (n) => `import './${n}.js';`).join('\n'),
  }),
  'one call among 20,000 functions': (call) => ({
    'index.js': `${times(20_000, (n) => `export function f${n}(a, b) { const c = a + b * ${n}; return c; }`).join('\n')}\n${call};`,
  }),
};

async function measure(context, tool) {
  const webpack = require('webpack');
  const plugins = tool === 'ours' ? [new (require('..'))()] : [];
  const output = { path: path.join(context, 'dist') };
  const config = {
    context,
    mode: 'development',
    devtool: false,
    entry: './index.js',
    output,
    plugins,
  };
  const stats = await promisify(webpack)(config);
  if (stats.hasErrors() || fs.readdirSync(output.path).length < 2)
    throw new Error('No worker was built.');
  const { userCPUTime, maxRSS } = process.resourceUsage();
  console.log(JSON.stringify({ 'CPU ms': userCPUTime / 1000, 'peak MB': maxRSS / 1024 }));
}

function measureApart(app, tool) {
  const context = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'worker-bench-')));
  try {
    const files = { 'w.js': 'postMessage(1);', ...APPS[app](CALLS[tool]) };
    for (const [name, text] of Object.entries(files))
      fs.writeFileSync(path.join(context, name), text);
    return JSON.parse(execFileSync(process.execPath, [__filename, context, tool]));
  } finally {
    fs.rmSync(context, { recursive: true });
  }
}

exports.finding = () => {
  const samples = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const app of Object.keys(APPS)) {
      for (const tool of Object.keys(CALLS)) {
        for (const [figure, value] of Object.entries(measureApart(app, tool))) {
          ((samples[`${app}: ${figure}`] ??= {})[tool] ??= []).push(value);
        }
      }
    }
  }
  return toTable(samples);
};

if (require.main === module) measure(...process.argv.slice(2));
