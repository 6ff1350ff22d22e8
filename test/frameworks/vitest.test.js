// The packed package in a project of Vitest's. Vitest 5 needs Node 22.
const fs = require('node:fs');
const path = require('node:path');
const { pack, run, scratchFolder } = require('../support/install');
const { describeCoverage, describeWorkers, writeApp } = require('../vitest/suite');

const IS_OLD_NODE = parseInt(process.versions.node) < 22;
const PACKAGES = [
  ...['vitest', '@vitest/coverage-v8', '@vitest/coverage-istanbul'].map(
    (name) => `${name}@${IS_OLD_NODE ? 4 : 'latest'}`,
  ),
  `jsdom@${IS_OLD_NODE ? 26 : 'latest'}`,
  'happy-dom',
  'vite',
];

let dir;
beforeAll(async () => {
  dir = scratchFolder();
  fs.writeFileSync(path.join(dir, 'package.json'), '{}');
  await run(dir, 'npm', ['install', '--prefer-offline', ...PACKAGES, await pack(dir)]);
  writeApp(dir);
});
afterAll(() => fs.rmSync(dir, { recursive: true, force: true }));

describeWorkers(() => dir);
describeCoverage(() => dir);
