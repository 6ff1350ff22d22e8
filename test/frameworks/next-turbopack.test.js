// Next.js on Turbopack.
const fs = require('node:fs');
const path = require('node:path');
const { editFile, run, startServer } = require('../support/install');
const { apps, writeApps } = require('../support/plain-apps');
const { folder, serve } = require('../support/server');
const { textOf, untilThreads, useBrowser } = require('../support/use-browser');
const { expectLiveWorkers, writeLiveComponent } = require('./live');
const next = require('./next');

const LEFT_OUT = [
  // Factories that are written in place in two files are two workers.
  'factory-files-1',
  // These use a form that is refused, and a rule of webpack's.
  'factory-files-6',
  'worker-loader-0',
];
const CASES = apps.filter((app) => !LEFT_OUT.includes(app.folder));

const open = useBrowser();
let dir;
let server;
const added = [];
const build = () => run(dir, 'sh', ['-c', 'npm run build 2>&1'], { NO_COLOR: '1' });
const remove = (name) => fs.rmSync(path.join(dir, name), { recursive: true, force: true });

/** The files are there until the test ends. */
function add(files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
    fs.writeFileSync(path.join(dir, name), text);
    added.push(name);
  }
}

function contentsOf(name) {
  const files = fs.readdirSync(path.join(dir, name), { recursive: true });
  const read = (file) => fs.readFileSync(path.join(dir, name, file), 'utf8');
  return Object.fromEntries(
    files.filter((file) => /(chunks|media)\/.*\./.test(file)).map((file) => [file, read(file)]),
  );
}

beforeAll(async () => (dir = await next.installNext('babel-plugin-react-compiler')));
afterEach(async () => {
  await server?.stop();
  server = undefined;
  added.splice(0).forEach(remove);
  next.configure(dir, {});
});
afterAll(() => ['.', `../${path.basename(dir)}-standalone`].forEach(remove));

test('has threads in the browser and on the server, the same from its cache as without', async () => {
  writeApps(path.join(dir, 'cases'), CASES);
  added.push('cases');
  const imports = CASES.map(
    (app) => `'${app.folder}': () => import('../../cases/${app.folder}/index.js')`,
  );
  add({
    'app/cases/helpers.js': fs.readFileSync(require.resolve('../support/page-helpers')),
    'app/cases/page.js': `'use client';
      import { useEffect } from 'react';
      export default function Cases() {
        useEffect(() => {
          const cases = typeof window === 'object' && { ${imports} };
          import('./helpers').then(cases[location.search.slice(1)]).then(() => (document.title = 'loaded'));
        }, []);
        return null;
      }`,
  });
  next.configure(dir, { output: 'standalone', productionBrowserSourceMaps: true });
  await build();
  const cold = contentsOf('.next/static');
  await build();
  expect(contentsOf('.next/static')).toEqual(cold);

  const withSource = Object.keys(cold).filter((name) => cold[name].includes('in the source alone'));
  expect(withSource.map((name) => path.extname(name))).toEqual(withSource.map(() => '.map'));
  const page = fs.readFileSync(path.join(dir, 'app/typed/page.tsx'), 'utf8');
  const maps = Object.keys(cold).filter((name) => name.endsWith('.map'));
  expect(maps.some((name) => cold[name].includes(JSON.stringify(page)))).toBe(true);

  server = await startServer(next.moveStandalone(dir), ['start'], /Ready in/);
  await next.expectWorkersInBrowser(open, server.origin);
  await next.expectThreadsOnServer(open, server.origin);
  for (const { folder: name, spec } of CASES) {
    const tab = await open(`${server.origin}/cases?${name}`);
    await tab.waitForFunction("document.title === 'loaded'");
    expect([name, await tab.evaluate('window.result')]).toEqual([name, spec.expect]);
  }
});

test("exports a site below a path, with its assets on a CDN and the user's own rules", async () => {
  const site = await serve(folder(fs, path.join(dir, 'out'), '/shop/'));
  const cdn = await serve(folder(fs, path.join(dir, 'out')), () => ({
    'access-control-allow-origin': '*',
  }));
  const ofServer = ['app/api', 'app/server', 'pages/api'].map((name) => path.join(dir, name));
  const aside = (name) => path.join(dir, `node_modules/.aside-${ofServer.indexOf(name)}`);
  add({
    'sum-loader.js': "module.exports = (text) => text.replace('SUM', 'a + b');",
    'lib/sum.ts': 'export const add = (a: number, b: number) => SUM;',
    'app/noticed/page.js': `'use client';
      export default function Noticed() { return <button onClick={() => new Worker('../../lib/hub.ts')} />; }`,
  });
  next.configure(dir, {
    output: 'export',
    trailingSlash: true,
    basePath: '/shop',
    assetPrefix: cdn.origin,
    deploymentId: 'seventh',
    reactCompiler: true,
    turbopack: {
      rules: { 'sum.ts': { loaders: ['./sum-loader.js'] } },
      resolveAlias: { sums: './lib/sum.ts' },
    },
  });
  try {
    for (const name of ofServer) fs.renameSync(name, aside(name));
    editFile(dir, 'app/typed/page.tsx', "'../../lib/jobs'", "'sums'");
    expect((await build()).match(/page\.js 2:\d+ .* is not bundled/g)).toHaveLength(1);
    await next.expectWorkersInBrowser(open, `${site.origin}/shop`);
    const scripts = site.requests.filter((url) => url.includes('/chunks/'));
    expect(scripts.length).toBeGreaterThan(0);
    expect(scripts.filter((url) => !url.includes('dpl=seventh'))).toEqual([]);
  } finally {
    editFile(dir, 'app/typed/page.tsx', "'sums'", "'../../lib/jobs'");
    for (const name of ofServer) fs.renameSync(aside(name), name);
    await Promise.all([site.close(), cdn.close()]);
  }
});

test('what cannot be done stops the build, with its line or its option and the way out', async () => {
  add({
    'app/refused/page.js': `'use client';
      import Inline from '../../lib/hub?worker&inline';
      import url from 'worker!../../lib/hub';
      import work from 'worker-webpack-plugin/webworkify';
      const register = () => navigator.serviceWorker.register('../../lib/hub.ts', { type: 'module' });
      const play = (context) => context.audioWorklet.addModule('../../lib/hub.ts');
      const start = () => work(require('../../lib/hub'));
      const ping = () => new Worker('./ping.js', { type: 'module' });
      export default function Refused() { return <b onClick={() => [Inline, url, register, play, start, ping]} />; }`,
    'app/refused/ping.js': "new Worker('./pong.js', { type: 'module' });",
    'app/refused/pong.js': "new Worker('./ping.js', { type: 'module' });",
  });
  const { message } = await build().catch((error) => error);
  const refusals = [
    ...message.matchAll(/page\.js (\d+):\d+ (.*) does not work on Turbopack.*--webpack/g),
  ];
  expect([...new Set(refusals.map(([, line, what]) => `${line} ${what}`))].sort()).toEqual([
    '2 An inline worker',
    '3 A script for any scope',
    '5 A service worker',
    '6 A worklet',
    '7 webworkify',
  ]);
  expect(message).toMatch(/pong\.js 1:\d+ A ring .*ping\.js → .*pong\.js → .*ping\.js.*--webpack/);

  next.configure(dir, {}, { lazy: true });
  await expect(build()).rejects.toThrow(/the option `lazy` does not work on Turbopack.*--webpack/);
});

test('under `next dev`, no thread keeps old code', async () => {
  const live = path.join(dir, 'app/live');
  writeLiveComponent(live, 'page.js');
  add({
    'app/api/edge/route.js': `import { spawn } from 'worker-webpack-plugin/rpc';
      export const runtime = 'edge';
      export const GET = async () => Response.json(await spawn(() => ({ one: () => 1 })).one());`,
  });
  server = await startServer(dir, ['dev', '--', ...next.LOOPBACK], /Ready in/);
  await next.expectWorkersInBrowser(open, server.origin);
  await next.expectThreadsOnServer(open, server.origin);
  expect(await (await fetch(`${server.origin}/api/edge`)).json()).toBe(1);
  await expectLiveWorkers(await open(`${server.origin}/live`), live);
  expect(server.log).toMatch(/the edge runtime has no threads/);

  const page = await open(server.origin);
  await textOf(page, 'output');
  await page.evaluate('window.notReloaded = true');
  // React's Fast Refresh may run an effect again only if what it depends on has changed.
  editFile(dir, 'workers/answers.js', 'setAnswers), [])', 'setAnswers), [askWorkers])');
  editFile(dir, 'workers/answers.js', 'Ask again', 'Once more');
  await textOf(page, 'button', /Once more/);
  await untilThreads(page, 1);
  await page.evaluate('new Promise((done) => setTimeout(done, 1000))');
  expect(await page.evaluate('window.notReloaded')).toBe(true);

  editFile(dir, 'workers/multiply.js', 'a * b', 'a + b');
  expect(await textOf(page, 'output', /^23/)).toBe('23 6 42 worker');
  expect(await (await fetch(`${server.origin}/api/square?n=4`)).json()).toBe(8);
});
