// A notice reaches the terminal once, whether or not the program that runs the bundler prints stats.
const fs = require('node:fs');
const path = require('node:path');
const { run, scratchFolder } = require('./support/install');

const BUILD = `
  const [bundler, way, stats] = process.argv.slice(2);
  const WorkerPlugin = require(${JSON.stringify(path.join(__dirname, '..'))});
  const compiler = require(bundler)({ mode: 'none', plugins: [new WorkerPlugin()] });
  const report = (result) => console.log(result.toString(JSON.parse(stats)));
  if (way === 'once') compiler.run((_error, result) => compiler.close(() => report(result)));
  let builds = 0;
  const watching = way === 'twice' && compiler.watch({}, (_error, result) => {
    if (++builds === 1) report(result);
    setTimeout(() => (builds === 1 ? watching.invalidate() : process.exit()), 50);
  });`;

let dir;
beforeAll(() => {
  dir = scratchFolder();
  fs.mkdirSync(path.join(dir, 'src'));
  fs.writeFileSync(path.join(dir, 'src/index.js'), "new Worker('./w.js');");
  fs.writeFileSync(path.join(dir, 'src/w.js'), '');
  fs.writeFileSync(path.join(dir, 'build.js'), BUILD);
});
afterAll(() => fs.rmSync(dir, { recursive: true }));

describe.each(['webpack', '@rspack/core'])('on %s', (bundler) => {
  test.each([
    ['once', {}],
    ['once', { all: false, warnings: true }],
    ['twice', {}],
    ['twice', { all: false, warnings: true }],
  ])('when it builds %s and prints the stats %j', async (way, stats) => {
    const args = [require.resolve(bundler), way, JSON.stringify(stats)];
    const printed = await run(dir, 'sh', ['-c', 'node build.js "$@" 2>&1', 'sh', ...args]);
    expect(printed.match(/is not bundled/g)).toHaveLength(1);
  });
});
