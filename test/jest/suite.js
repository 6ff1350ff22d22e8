// What `withWorkers` must do under any release of Jest. `prepare` gives a copy of app/ with
// everything installed.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const BASE = { moduleNameMapper: { '^@/(.*)$': '<rootDir>/$1' }, setupFiles: ['./set-up.js'] };
const BABEL = { presets: [['@babel/preset-env', { targets: { node: 'current' } }]] };
const TYPESCRIPT = {
  compilerOptions: { isolatedModules: true, module: 'commonjs', target: 'es2022' },
};

/** `options` is the source of the second argument of `withWorkers`. */
function runJest(dir, { options = '{ workerFiles: /\\.worker\\.js$/ }', ...config }, ...flags) {
  const write = (name, text) => fs.writeFileSync(path.join(dir, name), text);
  write(
    'jest.config.js',
    `module.exports = require('worker-webpack-plugin/jest').withWorkers(${JSON.stringify(config)}, ${options});`,
  );
  write('babel.config.json', JSON.stringify(BABEL));
  write('tsconfig.json', JSON.stringify(TYPESCRIPT));
  const args = [
    require.resolve('jest/bin/jest', { paths: [dir] }),
    '--json',
    '--runInBand',
    ...flags,
  ];
  const env = {
    PATH: process.env.PATH,
    NODE_OPTIONS: config.testMatch?.[0].endsWith('.mjs') ? '--experimental-vm-modules' : '',
  };
  const { stdout, stderr, signal } = spawnSync(
    process.execPath,
    [...args, `--cacheDirectory=${dir}/../jest-cache`],
    {
      cwd: dir,
      env,
      encoding: 'utf8',
      timeout: 55_000,
    },
  );
  if (signal || !stdout) throw new Error(`Jest did not finish by itself:\n${stderr}`);
  const report = JSON.parse(stdout);
  return { ...report, failures: report.testResults.map(({ message }) => message).join('') };
}

function describeWithWorkers(getDir) {
  const passes = (count) => ({ failures: '', numPassedTests: count });
  const scripts = { ...BASE, testMatch: ['**/*.test.js'] };

  test('workers run in each project and environment, and Jest exits by itself', () => {
    const projects = ['node', 'jsdom'].map((testEnvironment) => ({ ...scripts, testEnvironment }));
    expect(runJest(getDir(), { projects }, '--detectOpenHandles')).toMatchObject(passes(78));
  });

  test.each([
    ['babel-jest', {}],
    ['@swc/jest', { transform: { '\\.js$': '@swc/jest' } }],
  ])('coverage counts what ran in workers, with %s', (_, config) => {
    const report = runJest(
      getDir(),
      { ...scripts, ...config, coverageReporters: ['none'] },
      '--coverage',
    );
    expect(report).toMatchObject(passes(39));
    for (const name of ['doubler.js', 'remotes.js', 'awaits.js']) {
      const { s: runs, statementMap } = report.coverageMap[path.join(getDir(), name)];
      expect(Object.keys(runs).length).toBeGreaterThan(1);
      expect(
        Object.keys(runs).flatMap((key) => (runs[key] ? [] : [name, statementMap[key]])),
      ).toEqual([]);
    }
  });

  test("a preset's transformer is kept", () => {
    const config = { preset: 'ts-jest', testEnvironment: 'jsdom', testMatch: ['**/*.test.ts'] };
    expect(runJest(getDir(), config)).toMatchObject(passes(1));
  });

  test('ts-jest takes import.meta, also where it checks types', () => {
    const tsconfig = { isolatedModules: false, lib: ['es2022', 'dom'], types: [] };
    const transform = { '\\.ts$': ['ts-jest', { tsconfig, diagnostics: { ignoreCodes: 151002 } }] };
    const config = { transform, testMatch: ['**/by-url.check.js'] };
    expect(runJest(getDir(), config)).toMatchObject(passes(1));
  });

  test('the options reach the transformer', () => {
    const options = `{ classic: true, sharedWorker: false, exclude: { and: [/excl/, (path) => path.endsWith('.js')] } }`;
    expect(runJest(getDir(), { options, testMatch: ['**/chosen.js'] })).toMatchObject(passes(1));
  });

  test('exclude may be a method', () => {
    const options = `{ classic: true, sharedWorker: false, exclude(path) { return /excl/.test(path); } }`;
    expect(runJest(getDir(), { options, testMatch: ['**/chosen.js'] })).toMatchObject(passes(1));
  });

  test('a test is related to a file that it only starts as a worker, and process.exit is a crash', () => {
    const config = { testMatch: ['**/{exits,chosen}.js'] };
    expect(runJest(getDir(), config, '--findRelatedTests', 'negated.js')).toMatchObject(passes(2));
  });

  test('a native ES module is left as it is', () => {
    const report = runJest(getDir(), { transform: {}, testMatch: ['**/native.mjs'] });
    expect(report).toMatchObject(passes(1));
  });

  test('an error in a worker fails the test, at its own line', () => {
    const { failures } = runJest(getDir(), { ...BASE, testMatch: ['**/fails.js'] });
    expect(failures).toMatch(/RangeError: thrown in a worker[^]*tasks\.js:28:/);
  });
}

module.exports = { APP: path.join(__dirname, 'app'), describeWithWorkers, runJest };
