const { promisify } = require('node:util');
const HtmlPlugin = require('html-webpack-plugin');
const DevServer = require('webpack-dev-server');
const { recordWorkers } = require('../../support/configs');

const setFactor = (factor) => ({ 'factor.js': `export const factor = ${factor};` });

const showsEditsInAnOpenPage = (hot) => async (project) => {
  const config = project.config({
    plugins: [
      new HtmlPlugin({
        templateContent:
          '<script>reply = (w) => new Promise((r) => (w.onmessage = (e) => r(e.data)))</script>',
      }),
    ],
    stats: 'none',
    infrastructureLogging: { level: 'none' },
  });
  const server = new DevServer(
    { host: '127.0.0.1', port: 0, hot, static: false },
    project.webpack(config),
  );
  await server.start();
  project.onClose(
    () => server.stop(),
    () => promisify(server.compiler.close).call(server.compiler),
  );
  const connected = new Promise((resolve) =>
    server.webSocketServer.implementation.once('connection', resolve),
  );
  const page = await project.open(`http://127.0.0.1:${server.server.address().port}/`);
  expect(await page.evaluate('window.result')).toEqual([42, 'other', 'in place']);
  await connected;

  const reloaded = page.waitForNavigation();
  project.write(setFactor(3));
  await reloaded;
  expect(await page.evaluate('window.result')).toEqual([63, 'other', 'in place']);
};

module.exports = {
  topic: 'rebuilds',
  notOn: { jest: 'It needs a server.' },
  modes: ['development'],
  variants: {
    'rebuilds only what changed': {
      notOn: {
        rspack:
          "It expects what webpack's child compilers do, where Rspack's own syntax builds the worker.",
      },
      async run(project) {
        const built = [];
        const edit = await project.watch(project.config({ plugins: [recordWorkers(built)] }));
        expect(built.splice(0).sort()).toEqual(['factory', 'other', 'w']);

        project.inspect(await edit({ 'page.js': 'export const edited = true;' }));
        expect(built).toEqual([]);

        project.inspect(await edit(setFactor(3)));
        expect(built).toEqual(['w']);
        expect(await project.result()).toEqual([63, 'other', 'in place']);
      },
    },
    "a worker's edit changes the build's hash, and leaves the page's file alone": {
      notOn: {
        rspack:
          "It expects what webpack's child compilers do, where Rspack's own syntax builds the worker.",
      },
      modes: ['development', 'production'],
      config: { cache: true },
      async run(project) {
        const edit = await project.watch();
        const before = project.inspect(await edit(setFactor(3))).hash;
        const after = project.inspect(await edit(setFactor(4)));
        expect(after.hash).not.toBe(before);
        expect([...after.compilation.emittedAssets]).toEqual([
          expect.stringMatching(/^w\..*worker\.js$/),
        ]);
        expect(await project.result()).toEqual([84, 'other', 'in place']);
      },
    },
    'follows an edit of a factory': {
      async run(project) {
        const edit = await project.watch();
        const source =
          "import { spawn } from 'worker-webpack-plugin/rpc'; const a = spawn(() => ({ say: () => 'first' })); const b = spawn(() => ({ say: () => 'second' })); export default Promise.all([a.say(), b.say()]);";
        project.inspect(await edit({ 'factory.js': source }));
        expect(await project.result()).toEqual([42, 'other', ['first', 'second']]);
      },
    },
    'recovers from errors': {
      async run(project) {
        const edit = await project.watch();
        project.inspect(
          await edit({
            'factor.js':
              "import * as later from './later'; export const { factor } = { ...later };",
          }),
          { errors: [/later/] },
        );
        project.inspect(await edit({ 'page.js': '' }), { errors: [/later/] });
        project.inspect(await edit({ 'later.js': 'export const factor = = 4;' }), {
          errors: [project.isRspack ? /later\.js Module parse failed/ : /later\.js 1:22/],
        });
        project.inspect(await edit({ 'later.js': 'export const factor = 4;' }));
        project.inspect(await edit({ 'page.js': "new Worker('./new.js', { type: 'module' });" }), {
          errors: [/new\.js/],
        });
        project.inspect(await edit({ 'new.js': '' }));
        expect(await project.result()).toEqual([84, 'other', 'in place']);
      },
    },
    'follows an edit with share': {
      plugin: { share: true },
      async run(project) {
        const edit = await project.watch();
        project.inspect(await edit(setFactor(3)));
        expect(await project.result()).toEqual([63, 'other', 'in place']);
      },
    },
    // The dev server brings its own webpack.
    'under the dev server': {
      newestOnly: true,
      browsers: ['chrome'],
      run: showsEditsInAnOpenPage(true),
    },
    'under the dev server without hot updates': {
      newestOnly: true,
      browsers: ['chrome'],
      run: showsEditsInAnOpenPage(false),
    },
    'under the dev server with share': {
      newestOnly: true,
      browsers: ['chrome'],
      plugin: { share: true },
      run: showsEditsInAnOpenPage(true),
    },
  },
};
