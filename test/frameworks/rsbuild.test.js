const fs = require('node:fs');
const path = require('node:path');
const { editFile, installExample, run, startServer } = require('../support/install');
const { folder, serve } = require('../support/server');
const { textOf, useBrowser } = require('../support/use-browser');
const { expectLiveWorkers, writeLiveComponent } = require('./live');

const open = useBrowser();
let dir;
beforeAll(async () => (dir = await installExample('rsbuild')));
afterAll(() => fs.rmSync(dir, { recursive: true, force: true }));

async function underDevServer(body) {
  const server = await startServer(
    dir,
    (port) => ['start', '--', '--host', '127.0.0.1', '--port', port],
    /built in/,
  );
  try {
    await body(await open(server.origin));
    expect(server.log).not.toMatch(/warn|error/i);
  } finally {
    await server.stop();
  }
}

test('builds without webpack or a warning, and the workers answer', async () => {
  expect(fs.existsSync(path.join(dir, 'node_modules/webpack'))).toBe(false);
  expect(await run(dir, 'sh', ['-c', 'npm run build 2>&1'])).not.toMatch(/warn/i);
  const site = await serve(folder(fs, path.join(dir, 'dist')));
  try {
    expect(await textOf(await open(`${site.origin}/`), 'output')).toBe('42 63 10.5 441');
  } finally {
    await site.close();
  }
});

test("the dev server keeps Fast Refresh, and shows a worker's edit", () =>
  underDevServer(async (page) => {
    expect(await textOf(page, 'output')).toBe('42 63 10.5 441');
    await page.evaluate('window.notReloaded = true');
    // React's Fast Refresh may run an effect again only if what it depends on has changed.
    editFile(dir, 'src/App.tsx', 'setAnswers), [])', 'setAnswers), [askWorkers])');
    editFile(dir, 'src/App.tsx', 'Workers in', 'Edited in');
    await textOf(page, 'h1', /Edited/);
    expect(await page.evaluate('window.notReloaded')).toBe(true);

    editFile(dir, 'src/triple.ts', 'data, 3', 'data, 4');
    expect(await textOf(page, 'output', /84/)).toBe('42 84 10.5 441');
    editFile(dir, 'src/halve.ts', '0.5', '0');
    expect(await textOf(page, 'output', / 0 /)).toBe('42 84 0 441');
  }));

test('under Fast Refresh, `hot` swaps a thread, and a worker held in state does not stay old', () => {
  const src = path.join(dir, 'src');
  writeLiveComponent(src, 'Live.jsx');
  editFile(dir, 'src/index.jsx', "{ App } from './App'", "App from './Live'");
  return underDevServer((page) => expectLiveWorkers(page, src));
});

test('a notice is printed once, and fails no build', async () => {
  fs.appendFileSync(
    path.join(dir, 'src/index.jsx'),
    "\nwindow.later = () => new Worker('./triple.ts');",
  );
  const printed = await run(dir, 'sh', ['-c', 'npm run build 2>&1'], { CI: 'true' });
  expect(printed.match(/worker-webpack-plugin: .*is not bundled/g)).toHaveLength(1);
});
