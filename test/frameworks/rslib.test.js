// A library that Rslib builds with its defaults, and apps without the plugin that use it.
const fs = require('node:fs');
const path = require('node:path');
const { pack, run, scratchFolder } = require('../support/install');
const { folder, serve } = require('../support/server');
const { useBrowser } = require('../support/use-browser');

const EXPECTED = [1, 2, 3, 8, 10];

const CHANNELS = {
  web: `export const post = (value) => postMessage(value);
    export const reply = (worker) => new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = () => reject(new Error('A worker did not start.'));
    });`,
  node: `import { parentPort } from 'node:worker_threads';
    export const post = (value) => parentPort.postMessage(value);
    export const reply = (worker) =>
      new Promise((resolve, reject) => worker.on('message', resolve).on('error', reject));`,
};

const SOURCES = {
  'one.js': "import { post } from './channel'; import('./lazy').then(({ one }) => post(one));",
  'lazy.js': 'export const one = 1;',
  'two.js': `import { post, reply } from './channel';
    reply(new Worker('./one.js', { type: 'module' })).then((one) => post(one + 1));`,
  'three.js': `import { post } from './channel';
    const url = new URL('./three.txt', import.meta.url);
    // Rslib emits such a file for ES modules alone.
    if (FORMAT === 'esm' && url.protocol === 'http:') fetch(url).then(async (response) => post(await response.json()));
    else post(3);`,
  'three.txt': '3'.padEnd(10_000),
  'maths.js': 'export const double = (n) => n * 2;',
  'index.js': `import { spawn } from 'worker-webpack-plugin/rpc';
    import { reply } from './channel';
    import Three from './three.js?worker';
    export const answers = () => Promise.all([
      reply(new Worker('./one.js', { type: 'module' })),
      reply(new Worker('./two.js', { type: 'module' })),
      reply(new Three()),
      spawn(() => import('./maths')).double(4),
      spawn(() => ({ double: (n) => n * 2 })).double(5),
    ]);`,
};

const open = useBrowser();
let dir;

function write(files, under = '.') {
  fs.mkdirSync(path.join(dir, under), { recursive: true });
  for (const [name, text] of Object.entries(files))
    fs.writeFileSync(path.join(dir, under, name), text);
}

beforeAll(async () => {
  dir = scratchFolder();
  write({ 'package.json': '{ "name": "library", "type": "module" }' });
  const tools = ['@rslib/core', '@module-federation/enhanced'];
  await run(dir, 'npm', ['install', '--prefer-offline', '--save-dev', ...tools, await pack(dir)]);
});
afterAll(() => fs.rmSync(dir, { recursive: true, force: true }));

function buildLibrary(lib, target) {
  write({ ...SOURCES, 'channel.js': CHANNELS[target] }, 'src');
  write({
    'rslib.config.js': `import WorkerPlugin from 'worker-webpack-plugin';
      export default {
        lib: [${JSON.stringify(lib)}],
        source: { define: { FORMAT: '"${lib.format}"' } },
        output: { target: '${target}' },
        tools: { rspack: { plugins: [new WorkerPlugin()] } },
      };`,
  });
  return run(dir, 'sh', ['-c', 'npx rslib build 2>&1']);
}

async function buildApp(config) {
  write({
    'rsbuild.config.js': `import WorkerPlugin from 'worker-webpack-plugin';
      import { ModuleFederationPlugin } from '@module-federation/enhanced/rspack';
      export default { source: { entry: { index: './app.js' }, define: { FORMAT: '"esm"' } }, ${config} };`,
  });
  expect(await run(dir, 'sh', ['-c', 'npx rsbuild build 2>&1'])).not.toMatch(/warn/i);
}

async function resultInBrowser(under, expression) {
  const site = await serve(folder(fs, path.join(dir, under)));
  try {
    return await (await open(`${site.origin}/`)).evaluate(expression);
  } finally {
    await site.close();
  }
}

const resultOnNode = async (file) => JSON.parse(await run(dir, process.execPath, [file]));

describe.each([
  ['esm', 'index.js'],
  ['cjs', 'index.cjs'],
])('the format %s', (format, main) => {
  const importing = `import { answers } from './dist/${main}';`;

  test('runs on Node', async () => {
    expect(await buildLibrary({ format }, 'node')).not.toMatch(/warn|worker-webpack-plugin:/i);
    write({ 'app.js': `${importing} answers().then((all) => console.log(JSON.stringify(all)));` });
    expect(await resultOnNode('app.js')).toEqual(EXPECTED);
    if (format === 'cjs') return;

    await buildApp("output: { target: 'node', assetPrefix: 'auto', distPath: 'app' }");
    fs.rmSync(path.join(dir, 'dist'), { recursive: true });
    expect(await resultOnNode('app/index.js')).toEqual(EXPECTED);
  });

  test('runs in a web app that bundles it again', async () => {
    expect(await buildLibrary({ format }, 'web')).not.toMatch(/warn|worker-webpack-plugin:/i);
    write({ 'app.js': `${importing} window.result = answers();` });
    await buildApp("output: { distPath: 'app' }");
    expect(await resultInBrowser('app', 'window.result')).toEqual(EXPECTED);
  });
});

test('the format esm runs in a browser as it is', async () => {
  await buildLibrary({ format: 'esm' }, 'web');
  write({ 'index.html': '' }, 'dist');
  const answers = "import('/index.js').then((library) => library.answers())";
  expect(await resultInBrowser('dist', answers)).toEqual(EXPECTED);
});

test('`bundle: false` is refused, with the way out', () =>
  expect(buildLibrary({ format: 'esm', bundle: false }, 'web')).rejects.toThrow(
    /Set `bundle: true`/,
  ));

test('under Module Federation 2, a worker has its own copy of a shared module', async () => {
  write({ ...SOURCES, 'channel.js': CHANNELS.web }, 'src');
  write({ 'app.js': "window.result = import('./src').then(({ answers }) => answers());" });
  const shared =
    "{ './src/channel.js': { version: '1.0.0' }, './src/maths.js': { version: '1.0.0' } }";
  const federation = `new ModuleFederationPlugin({ name: 'app', dts: false, shared: ${shared} })`;
  await buildApp(
    `output: { distPath: 'app' }, tools: { rspack: { plugins: [${federation}, new WorkerPlugin()] } }`,
  );
  expect(await resultInBrowser('app', 'window.result')).toEqual(EXPECTED);
});
