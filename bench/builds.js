const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { writeApp } = require('./app');
const { toTable } = require('./table');
const tools = require('./tools');

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);

function measure(tool, workers, steps) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'worker-bench-')));
  try {
    fs.symlinkSync(
      path.join(__dirname, '../node_modules'),
      path.join(root, 'node_modules'),
      'junction',
    );
    writeApp(path.join(root, 'app'), workers, tools[tool].start);
    const run = (step) =>
      execFileSync(process.execPath, [
        '--expose-gc',
        '--no-deprecation',
        path.join(__dirname, 'measure.js'),
        root,
        tool,
        step,
      ]);
    return Object.assign({}, ...steps.map((step) => JSON.parse(run(step))));
  } finally {
    fs.rmSync(root, { recursive: true });
  }
}

/** The tools take turns, so that a slow spell of the machine hits them all. */
function compare(names, steps) {
  const samples = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const tool of names) {
      for (const [figure, value] of Object.entries(measure(tool, 8, steps))) {
        ((samples[figure] ??= {})[tool] ??= []).push(value);
      }
    }
  }
  return toTable(samples);
}

exports.builds = () =>
  compare(['webpack', 'worker-loader', 'ours', 'ours, share'], ['cold', 'fill', 'warm']);
exports.serve = () =>
  compare(['webpack', 'worker-loader', 'ours', 'ours, lazy', 'ours, share'], ['serve']);
exports.rspack = () => compare(['Rspack', 'ours, Rspack'], ['cold', 'watch', 'serve']);

exports.scale = () => {
  const rounded = (figures) =>
    Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, Math.round(value)]));
  return {
    '8 workers': rounded(measure('ours', 8, ['cold', 'leak'])),
    '80 workers': rounded(measure('ours', 80, ['cold'])),
  };
};
