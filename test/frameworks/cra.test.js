const fs = require('node:fs');
const path = require('node:path');
const { editFile, installExample, run, startServer } = require('../support/install');
const { expectLiveWorkers, writeLiveComponent } = require('./live');
const { folder, serve } = require('../support/server');
const { textOf, useBrowser } = require('../support/use-browser');

const open = useBrowser();
let dir;
beforeAll(async () => (dir = await installExample('cra')));
afterAll(() => fs.rmSync(dir, { recursive: true, force: true }));

async function expectWorkingBuild(tool, ...flags) {
  await run(dir, 'npx', [tool, 'build', ...flags], { CI: 'true' });
  const site = await serve(folder(fs, path.join(dir, 'build'), '/any/where/'));
  try {
    expect(await textOf(await open(`${site.origin}/any/where/`), 'output')).toBe('42 63 441');
  } finally {
    await site.close();
  }
}

test('builds under CI=true with a relative homepage, and lists the workers in asset-manifest.json', async () => {
  await expectWorkingBuild('react-app-rewired');
  const listed = Object.values(
    JSON.parse(fs.readFileSync(path.join(dir, 'build/asset-manifest.json'))).files,
  );
  for (const name of ['double', 'triple', 'remote']) {
    expect(listed).toContainEqual(
      expect.stringMatching(new RegExp(`^\\./static/js/${name}\\..*worker.*\\.js$`)),
    );
  }
});

test('builds with CRACO', () => expectWorkingBuild('craco'));

test('composes with customize-cra', async () => {
  fs.writeFileSync(
    path.join(dir, 'composed.js'),
    `const { override, addWebpackAlias } = require('customize-cra');
     module.exports = override(addWebpackAlias({}), require('worker-webpack-plugin/cra').override({ inline: true }));`,
  );
  await expectWorkingBuild('react-app-rewired', '--config-overrides', './composed.js');
  expect(
    fs.readdirSync(path.join(dir, 'build/static/js')).filter((name) => name.includes('worker')),
  ).toEqual([]);
});

test.each(['react-app-rewired', 'craco'])(
  "runs the workers under the app's own Jest, with %s",
  async (tool) => {
    const report = await run(dir, 'npx', [tool, 'test', '--json'], { CI: 'true' });
    expect(JSON.parse(report)).toMatchObject({ numPassedTests: 1, numFailedTests: 0 });
  },
);

test("the dev server keeps Fast Refresh, and shows a worker's edit", async () => {
  const server = await startServer(dir, ['start'], /webpack compiled/);
  try {
    expect(server.log).toMatch(/Compiled successfully/);
    const page = await open(server.origin);
    expect(await textOf(page, 'output')).toBe('42 63 441');

    await page.evaluate('window.notReloaded = true');
    editFile(dir, 'src/App.tsx', 'Workers in', 'Edited in');
    await textOf(page, 'h1', /Edited/);
    expect(await page.evaluate('window.notReloaded')).toBe(true);

    editFile(dir, 'src/triple.ts', 'data, 3', 'data, 4');
    expect(await textOf(page, 'output', /84/)).toBe('42 84 441');
  } finally {
    await server.stop();
  }
});

test('under Fast Refresh, `hot` swaps a thread, and a worker held in state does not stay old', async () => {
  const src = path.join(dir, 'src');
  writeLiveComponent(src, 'Live.js');
  editFile(dir, 'src/index.js', "{ App } from './App'", "App from './Live'");
  const server = await startServer(dir, ['start'], /webpack compiled/);
  try {
    await expectLiveWorkers(await open(server.origin), src);
  } finally {
    await server.stop();
  }
});
