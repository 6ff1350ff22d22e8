// Next.js on webpack.
const fs = require('node:fs');
const path = require('node:path');
const { run, startServer } = require('../support/install');
const { folder, serve } = require('../support/server');
const { textOf, useBrowser } = require('../support/use-browser');
const { expectLiveWorkers, writeLiveComponent } = require('./live');
const next = require('./next');

const { ANSWERS, LOOPBACK } = next;
const BUILD = 'npx next build --webpack 2>&1';
const DEV = ['dev', '--', '--webpack', ...LOOPBACK];

const open = useBrowser();
let dir;
let server;
beforeAll(async () => (dir = await next.installNext()));
afterEach(async () => {
  await server?.stop();
  server = undefined;
});
afterAll(() => {
  for (const each of [dir, `${dir}-standalone`]) fs.rmSync(each, { recursive: true, force: true });
});

test('builds without a webpack package, and has threads in the browser and on the server', async () => {
  expect(fs.existsSync(path.join(dir, 'node_modules/webpack'))).toBe(false);
  next.configure(dir, { output: 'standalone' });
  // Next.js warns of each top-level await, which the app has one of.
  const warnings = (await run(dir, 'sh', ['-c', BUILD])).match(/^\.\/.*/gm);
  expect(new Set(warnings)).toEqual(new Set(['./lib/late.ts', './app/typed/page.tsx']));
  server = await startServer(next.moveStandalone(dir), ['start'], /Ready in/);
  await next.expectWorkersInBrowser(open, server.origin);
  await next.expectThreadsOnServer(open, server.origin);
});

test('prints a notice once, and runs what it has built from the cache', async () => {
  const page = path.join(dir, 'pages/later.js');
  fs.writeFileSync(
    page,
    "export default () => <button onClick={() => new Worker('../workers/double.js')} />;",
  );
  try {
    const printed = await run(dir, 'sh', ['-c', BUILD], { CI: 'true' });
    expect(printed.match(/worker-webpack-plugin: .*is not bundled/g)).toHaveLength(1);
    server = await startServer(dir, ['start', '--', ...LOOPBACK], /Ready in/);
    await next.expectWorkersInBrowser(open, server.origin);
    await next.expectThreadsOnServer(open, server.origin);
  } finally {
    fs.rmSync(page);
  }
});

test('registers a service worker on the site while the assets are on a CDN', async () => {
  const cdn = await serve(folder(fs, path.join(dir, '.next'), '/_next/'));
  const config = path.join(dir, 'next.config.js');
  const original = fs.readFileSync(config);
  const files = {
    'next.config.js': `module.exports = require('worker-webpack-plugin/next').withWorkers({
      typescript: { ignoreBuildErrors: true },
      basePath: '/shop',
      assetPrefix: '${cdn.origin}',
      deploymentId: 'seventh',
    });`,
    'workers/sw.js': "addEventListener('install', () => skipWaiting());",
    'pages/offline.js': `import { useEffect, useState } from 'react';
      export default function Offline() {
        const [path, setPath] = useState('');
        useEffect(() => {
          navigator.serviceWorker
            .register('../workers/sw.js', { type: 'module', scope: '/shop' })
            .then(() => navigator.serviceWorker.ready)
            .then(({ active }) => setPath(active.scriptURL.replace(location.origin, '')), (error) => setPath(error.message));
        }, []);
        return <output>{path}</output>;
      }`,
  };
  try {
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(dir, name), text);
    await run(dir, 'sh', ['-c', BUILD]);
    server = await startServer(dir, ['start', '--', ...LOOPBACK], /Ready in/);
    expect(await textOf(await open(`${server.origin}/shop/offline`), 'output')).toBe(
      '/shop/_next/static/service-worker/sw.js',
    );
    const served = (name) => fetch(`${server.origin}/shop/_next/static/${name}`);
    expect((await served('service-worker/sw.js')).headers.get('cache-control')).toMatch(
      /max-age=0/,
    );
    expect(await textOf(await open(`${server.origin}/shop`), 'output')).toBe(ANSWERS);
    const workerRequests = cdn.requests.filter((url) => /\.worker-/.test(url));
    expect(new Set(workerRequests.map((url) => url.split('?')[1]))).toEqual(
      new Set(['dpl=seventh']),
    );
  } finally {
    fs.writeFileSync(config, original);
    await cdn.close();
  }
});

test('leaves `typeof window` unfolded in workers when Babel transpiles them', async () => {
  const babelConfig = path.join(dir, '.babelrc');
  fs.writeFileSync(babelConfig, '{ "presets": ["next/babel"] }');
  // Next.js cannot compile a server action after that preset.
  const [actions, aside] = ['app/server', '.aside'].map((name) => path.join(dir, name));
  fs.renameSync(actions, aside);
  try {
    expect(await run(dir, 'sh', ['-c', BUILD])).toMatch(/Babel configuration/);
    server = await startServer(dir, ['start', '--', ...LOOPBACK], /Ready in/);
    expect(await textOf(await open(`${server.origin}/classic`), 'output')).toBe(ANSWERS);
  } finally {
    fs.rmSync(babelConfig);
    fs.renameSync(aside, actions);
  }
});

test('workers run under next/jest, and the other order of the two wrappers is named', async () => {
  const jestFolder = path.dirname(require.resolve('jest/package.json'));
  fs.writeFileSync(
    path.join(dir, 'workers.test.js'),
    `test('call', async () => {
      const worker = new Worker('./workers/double.js', { type: 'module' });
      worker.postMessage(21);
      expect((await new Promise((resolve) => (worker.onmessage = resolve))).data).toBe(42);
    });
    test('import', () => expect(require('./workers/double?worker').default).toBeInstanceOf(Function));`,
  );
  const runWith = (config) => {
    const imports = `const createJestConfig = require('next/jest')({ dir: './' });
      const { withWorkers } = require('worker-webpack-plugin/jest');`;
    fs.writeFileSync(path.join(dir, 'jest.config.js'), `${imports} module.exports = ${config};`);
    return run(dir, 'sh', ['-c', `node "${jestFolder}/bin/jest.js" --json || true`]).then(
      JSON.parse,
    );
  };

  expect(await runWith('withWorkers(createJestConfig({}))')).toMatchObject({ numPassedTests: 2 });
  const { testResults } = await runWith('createJestConfig(withWorkers({}))');
  expect(testResults[0].assertionResults.map(({ failureMessages }) => failureMessages[0])).toEqual(
    Array(2).fill(expect.stringContaining('withWorkers(createJestConfig(config))')),
  );
});

test("the dev server shows the workers' answers, and a worker's edit", async () => {
  server = await startServer(dir, DEV, /Ready in/);
  expect(await textOf(await open(`${server.origin}/classic`), 'output')).toBe(ANSWERS);
  const page = await open(server.origin);
  expect(await textOf(page, 'output')).toBe(ANSWERS);

  fs.writeFileSync(path.join(dir, 'workers/where.js'), "onmessage = () => postMessage('edited');");
  // Fast Refresh swaps the code and keeps the state, so it takes a new question to show the edit.
  await page.evaluate("setInterval(() => document.querySelector('button').click(), 500)");
  expect(await textOf(page, 'output', /edited/)).toBe('42 8 441 edited');
  await next.expectThreadsOnServer(open, server.origin);
});

test('under Fast Refresh, `hot` swaps a thread, and a worker held in state does not stay old', async () => {
  const folder = path.join(dir, 'app/live');
  writeLiveComponent(folder, 'page.js');
  server = await startServer(dir, DEV, /Ready in/);
  await expectLiveWorkers(await open(`${server.origin}/live`), folder);
});
