// What `withWorkers` costs: a suite without workers, and a package in a worker.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { toTable } = require('./table');

const ROOT = path.join(__dirname, '..');
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** 30 test files, each of 10 modules. */
const SUITE = Object.fromEntries([
  ...times(100, (n) => [
    `suite/${n}.js`,
    times(
      20,
      (k) =>
        `export const f${k} = async (a) => (await Promise.resolve(Math.max(a, ${n + k}))) + 1;`,
    ).join('\n'),
  ]),
  ...times(30, (n) => [
    `suite/${n}.test.js`,
    times(
      10,
      (k) =>
        `test('${k}', async () => expect(await require('./${(n * 3 + k) % 100}').f0(500)).toBe(501));`,
    ).join('\n'),
  ]),
]);

const loading = (load, before = '') => `import { spawn } from 'worker-webpack-plugin/rpc';
  test('loads', async () => {
    await spawn(() => ({ go() {} })).go();
    ${before};
    const before = process.cpuUsage();
    expect(await ${load}).toBe('a');
    require('fs').writeFileSync(__filename + '.txt', String(process.cpuUsage(before).user / 1000));
  });`;
const USE_ZOD = "require('zod').z.string().parse('a')";

const FILES = {
  ...SUITE,
  'test.test.js': loading(USE_ZOD),
  'worker.test.js': loading(`spawn(() => ({ go: () => ${USE_ZOD} })).go()`),
  'again.test.js': loading(`spawn(() => ({ go: () => ${USE_ZOD} })).go()`, USE_ZOD),
  'babel.config.json':
    '{ "presets": [["@babel/preset-env", { "targets": { "node": "current" } }]] }',
  'package.json': '{}',
  'without.config.js': 'module.exports = {};',
  'with.config.js': "module.exports = require('worker-webpack-plugin/jest').withWorkers({});",
};

function createProject() {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'worker-bench-')));
  const app = path.join(root, 'app');
  for (const folder of ['suite', 'node_modules'])
    fs.mkdirSync(path.join(app, folder), { recursive: true });
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(root, 'node_modules'), 'junction');
  // It is copied, because Jest would transform a linked package.
  for (const name of ['package.json', 'dist']) {
    fs.cpSync(path.join(ROOT, name), path.join(app, 'node_modules/worker-webpack-plugin', name), {
      recursive: true,
    });
  }
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(app, name), text);
  return { root, app };
}

exports.jest = () => {
  const { root, app } = createProject();
  function time(config, ...flags) {
    const args = [
      '--runInBand',
      `--config=${config}.config.js`,
      `--cacheDirectory=${root}/cache`,
      ...flags,
    ];
    const start = performance.now();
    execFileSync(process.execPath, [require.resolve('jest/bin/jest'), ...args], {
      cwd: app,
      stdio: 'pipe',
    });
    return performance.now() - start;
  }

  const samples = {};
  const add = (figure, column, value) => ((samples[figure] ??= {})[column] ??= []).push(value);
  try {
    for (let round = 0; round < ROUNDS; round++) {
      for (const [column, config] of [
        ['before', 'without'],
        ['after', 'with'],
      ]) {
        fs.rmSync(`${root}/cache`, { recursive: true, force: true });
        add('a suite without, then with withWorkers, cold, ms', column, time(config, 'suite/'));
        add("the same from Jest's cache, ms", column, time(config, 'suite/'));
      }
      for (const test of ['test', 'worker', 'again']) time('with', `/${test}.test.js`);
      const cpuOf = (test) => Number(fs.readFileSync(`${app}/${test}.test.js.txt`));
      for (const [figure, test] of [
        ['zod in the test, then in a worker alone, CPU ms', 'worker'],
        ['the same if the test has loaded it too, CPU ms', 'again'],
      ]) {
        add(figure, 'before', cpuOf('test'));
        add(figure, 'after', cpuOf(test));
      }
    }
  } finally {
    fs.rmSync(root, { recursive: true });
  }
  return toTable(samples);
};
