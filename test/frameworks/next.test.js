const fs = require('node:fs');
const path = require('node:path');
const { installExample, run, startServer } = require('../support/install');
const { textOf, useBrowser } = require('../support/use-browser');

const ANSWERS = '42 8 441 worker worker';
const LOOPBACK = ['--', '--hostname', '127.0.0.1'];

const open = useBrowser();
let dir;
let server;
beforeAll(async () => (dir = await installExample('next')));
afterEach(() => server?.stop());
afterAll(() => fs.rmSync(dir, { recursive: true, force: true }));

test("builds without a webpack package, and serves the workers' answers under both routers", async () => {
  expect(fs.existsSync(path.join(dir, 'node_modules/webpack'))).toBe(false);
  // The second build comes from the cache.
  for (let build = 0; build < 2; build++) expect(await run(dir, 'npm', ['run', 'build'])).not.toMatch(/warning/i);
  server = await startServer(dir, ['start', ...LOOPBACK], /Ready in/);
  for (const route of ['/', '/classic'])
    expect(await textOf(await open(server.origin + route), 'output')).toBe(ANSWERS);
});

test("the dev server shows the workers' answers, and a worker's edit", async () => {
  server = await startServer(dir, ['dev', ...LOOPBACK], /Ready in/);
  expect(await textOf(await open(`${server.origin}/classic`), 'output')).toBe(ANSWERS);
  const page = await open(server.origin);
  expect(await textOf(page, 'output')).toBe(ANSWERS);

  fs.writeFileSync(path.join(dir, 'workers/where.js'), "onmessage = () => postMessage('edited');");
  // Fast Refresh swaps the code and keeps the state, so it takes a new question to show the edit.
  await page.evaluate("setInterval(() => document.querySelector('button').click(), 500)");
  expect(await textOf(page, 'output', /edited edited/)).toBe('42 8 441 edited edited');
});
