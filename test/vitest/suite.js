// What `workers()` must do under any release of Vitest.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

/** Writes the app into `dir`, where Vitest and this package can be found. */
function writeApp(dir) {
  fs.cpSync(path.join(__dirname, 'app'), dir, { recursive: true });
  fs.cpSync(path.join(dir, 'packages'), path.join(dir, 'node_modules'), { recursive: true });
}

/** `test` is that part of the config. Without `hasPlugin`, the config is as a user's was before. */
function runVitest(dir, { hasPlugin = true, ...test }, command = 'run', ...flags) {
  const config = { define: { VERSION: '"1.0"' }, resolve: { alias: { '@': `${dir}/src` } }, test };
  fs.writeFileSync(
    path.join(dir, 'vitest.config.mjs'),
    `import { workers } from 'worker-webpack-plugin/vitest';
    const plugins = ${hasPlugin} ? [workers({ workerFiles: /\\.worker\\.js$/ })] : [];
    export default { ...${JSON.stringify(config)}, plugins };`,
  );
  const output = path.join(dir, 'report.json');
  fs.rmSync(output, { force: true });
  const vitest = path.join(
    require.resolve('vitest/package.json', { paths: [dir] }),
    '../vitest.mjs',
  );
  const reporting = ['--reporter=json', '--reporter=default', `--outputFile=${output}`];
  const options = {
    cwd: dir,
    env: { PATH: process.env.PATH, NO_COLOR: '1' },
    encoding: 'utf8',
    timeout: 55_000,
  };
  const { stdout, stderr, signal, status } = spawnSync(
    process.execPath,
    [vitest, command, ...flags, ...reporting],
    options,
  );
  const printed = stdout + stderr;
  if (signal) throw new Error(`Vitest did not finish by itself:\n${printed}`);
  const report = fs.existsSync(output) && JSON.parse(fs.readFileSync(output, 'utf8'));
  return { ...report, printed, failures: status === 0 ? '' : printed };
}

const passes = (count) => ({ failures: '', numPassedTests: count });

function describeWorkers(getDir) {
  const run = (...args) => runVitest(getDir(), ...args);

  test.each([
    { environment: 'node', pool: 'threads', isolate: false, maxWorkers: 1 },
    { environment: 'jsdom' },
    { environment: 'happy-dom' },
  ])('workers run with %j', (config) => expect(run(config)).toMatchObject(passes(10)));

  test.each(['node', 'jsdom', 'happy-dom'])(
    'an error in a worker fails the test, at its own line, in %s',
    (environment) => {
      const [{ assertionResults }] = run({ include: ['fails.js'], environment }).testResults;
      expect(assertionResults[0].failureMessages[0]).toMatch(
        /RangeError: thrown in a worker\s+at .*throws\.js:2:/,
      );
    },
  );

  test.each([
    ['src/half.ts', ['calls', 'forms', 'remotes']],
    ['src/late.js', ['calls']],
    ['src/hub.js', ['calls', 'forms']],
    ['src/state.js', ['remotes']],
  ])('the tests that are related to %s are found', (file, expected) => {
    const { testResults } = run({ testNamePattern: 'none of them' }, 'related', file, '--run');
    expect(testResults.map(({ name }) => path.basename(name, '.test.js')).sort()).toEqual(expected);
  });

  test('a pool that cannot work is refused by name', () =>
    expect(run({ pool: 'vmThreads' }).failures).toMatch(/cannot run in the pool vmThreads/));

  test('without the plugin, spawn says once where it runs', () => {
    const { printed } = run({
      hasPlugin: false,
      include: ['remotes.test.js'],
      testNamePattern: 'factories',
    });
    expect(printed.match(/runs in the test's own scope.*docs\/testing\.md/g)).toHaveLength(1);
  });
}

function describeCoverage(getDir) {
  test.each(['v8', 'istanbul'])(
    'the coverage of %s has what ran in workers, and no more',
    (provider) => {
      const coverage = { enabled: true, provider, reporter: ['json'], include: ['src/**'] };
      expect(runVitest(getDir(), { coverage })).toMatchObject(passes(10));
      const files = JSON.parse(
        fs.readFileSync(path.join(getDir(), 'coverage/coverage-final.json')),
      );
      const deadLinesOf = (name) => {
        const { s: runs, statementMap } = files[path.join(getDir(), 'src', name)];
        const dead = Object.keys(runs).filter((key) => runs[key] === 0);
        return [...new Set(dead.map((key) => statementMap[key].start.line))].sort((a, b) => a - b);
      };
      const names = ['answer.ts', 'half.ts', 'jobs.js', 'remotes.js', 'throws.js'];
      expect(names.map(deadLinesOf)).toEqual([[], [], [], [8, 16], [1, 2]]);
    },
  );
}

module.exports = { describeCoverage, describeWorkers, runVitest, writeApp };
