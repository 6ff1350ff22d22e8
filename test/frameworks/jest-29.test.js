const fs = require('node:fs');
const path = require('node:path');
const { APP, describeWithWorkers } = require('../jest/suite');
const { pack, run, scratchFolder } = require('../support/install');

const PACKAGES = [
  'jest@29',
  'jest-environment-jsdom@29',
  'ts-jest@29',
  'typescript@5',
  '@swc/core',
  '@swc/jest',
  '@babel/preset-env@7',
];

let dir;
beforeAll(async () => {
  dir = scratchFolder();
  fs.writeFileSync(path.join(dir, 'package.json'), '{}');
  await run(dir, 'npm', ['install', '--prefer-offline', ...PACKAGES, await pack(dir)]);
  fs.cpSync(APP, path.join(dir, 'app'), { recursive: true });
});
afterAll(() => fs.rmSync(dir, { recursive: true, force: true }));

describeWithWorkers(() => path.join(dir, 'app'));
