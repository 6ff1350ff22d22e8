// The project in which the test runners are measured.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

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
        `test('${k}', async () => expect(await (await import('./${(n * 3 + k) % 100}.js')).f0(500)).toBe(501));`,
    ).join('\n'),
  ]),
]);

function createProject(files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'worker-bench-')));
  const app = path.join(root, 'app');
  for (const folder of ['suite', 'node_modules'])
    fs.mkdirSync(path.join(app, folder), { recursive: true });
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(root, 'node_modules'), 'junction');
  // It is copied, because a test runner would transform a linked package.
  for (const name of ['package.json', 'dist']) {
    fs.cpSync(path.join(ROOT, name), path.join(app, 'node_modules/worker-webpack-plugin', name), {
      recursive: true,
    });
  }
  for (const [name, text] of Object.entries({ 'package.json': '{}', ...files }))
    fs.writeFileSync(path.join(app, name), text);
  return { root, app };
}

module.exports = { createProject, ROUNDS, SUITE };
