// Follows the lines of docs/testing.md for Rstest.
const fs = require('node:fs');
const path = require('node:path');
const { codeBlocksOf } = require('../support/docs');
const { pack, run, scratchFolder } = require('../support/install');

const TEST = `import { expect, test } from '@rstest/core';
  import { spawn } from 'worker-webpack-plugin/rpc';
  test('is a thread', async () => {
    globalThis.isOfTest = true;
    expect(await spawn(() => ({ look: () => 'isOfTest' in globalThis })).look()).toBe(false);
  });`;

let dir;
const write = (name, text) => fs.writeFileSync(path.join(dir, name), text);
const runRstest = () => run(dir, 'sh', ['-c', 'npx rstest run 2>&1'], { NO_COLOR: '1' });

beforeAll(async () => {
  dir = scratchFolder();
  write('package.json', '{ "type": "module" }');
  await run(dir, 'npm', ['install', '--prefer-offline', '@rstest/core', await pack(dir)]);
  write('a.test.js', TEST);
});
afterAll(() => fs.rmSync(dir, { recursive: true, force: true }));

test('without the plugin, spawn says where it runs', () =>
  expect(runRstest()).rejects.toThrow(/runs in the test's own scope/));

test('with it, spawn starts a thread', async () => {
  write('rstest.config.mjs', codeBlocksOf('testing.md#Rstest')[0]);
  expect(await runRstest()).toMatch(/Tests\s+1 passed/);
});
