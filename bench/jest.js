// What `withWorkers` costs: a suite without workers, and a package in a worker.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { createProject, ROUNDS, SUITE } = require('./test-project');
const { toTable } = require('./table');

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
  'without.config.js': 'module.exports = {};',
  'with.config.js': "module.exports = require('worker-webpack-plugin/jest').withWorkers({});",
};

exports.jest = () => {
  const { root, app } = createProject(FILES);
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
