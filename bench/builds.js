const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { writeApp } = require('./app');
const { median } = require('./median');
const tools = require('./tools');

const ROUNDS = 3;
// A rebuild is short, so one garbage collection or slow spell moves it far more than it moves a whole build.
const WATCH_ROUNDS = 11;

function measure(tool, workers, steps) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'worker-bench-')));
  try {
    fs.symlinkSync(path.join(__dirname, '../node_modules'), path.join(root, 'node_modules'), 'junction');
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
function compare(count, steps) {
  const names = Object.keys(tools);
  const rounds = Array.from({ length: count }, () => names.map((tool) => measure(tool, 8, steps)));
  const row = (figure) => {
    const medians = names.map((_, index) => median(rounds.map((round) => round[index][figure])));
    return Object.fromEntries(
      medians.map((value, index) => [names[index], `${value.toFixed()} (${(value / medians[0]).toFixed(2)})`]),
    );
  };
  return Object.fromEntries(Object.keys(rounds[0][0]).map((figure) => [figure, row(figure)]));
}

exports.builds = () => ({ ...compare(ROUNDS, ['cold', 'fill', 'warm']), ...compare(WATCH_ROUNDS, ['watch']) });

exports.scale = () => {
  const rounded = (figures) =>
    Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, Math.round(value)]));
  return {
    '8 workers': rounded(measure('ours', 8, ['cold', 'leak'])),
    '80 workers': rounded(measure('ours', 80, ['cold'])),
  };
};
