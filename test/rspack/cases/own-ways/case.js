// What only Rspack does. The cases that both bundlers share are in test/cases.
const { recordWorkers } = require('../../../support/configs');

const START = "new Worker('./w.js', { type: 'module' })";
const answering = (n) => `import { n } from './n'; postMessage(n + ${n});`;
const hashed = { filename: '[name].[contenthash].js' };

const RPC = "import { spawn } from 'worker-webpack-plugin/rpc';";
const FACTORY = `${RPC} export default spawn(() => ({ answer: () => 42 }));`;
const POSTING_FACTORY = `${RPC} spawn(() => ({ answer: () => 42 })).answer().then(postMessage);`;
const REGISTER = "navigator.serviceWorker.register('./sw.js', { type: 'module' })";

/** Builds with `a.js` held back until `b.js` has long been done, and then the other way round. */
const inEitherOrder = (files, more) => ({
  modes: ['development', 'production'],
  ...more,
  files: {
    ...files,
    'hold.js': `module.exports = function (text) {
      const done = this.async();
      setTimeout(done, this.resourcePath.endsWith(process.env.HELD_FILE) ? 300 : 0, null, text);
    };`,
  },
  async run(project) {
    const module = { rules: [{ test: /[\\/][ab]\.js$/, loader: './hold.js' }] };
    const buildHolding = async (file) => {
      process.env.HELD_FILE = file;
      await project.build(project.config({ module, devtool: 'source-map' }));
      return project.contents();
    };
    expect(await buildHolding('a.js')).toEqual(await buildHolding('b.js'));
    expect(await project.result()).toEqual(project.spec.expect);
  },
});

const TWO_FACTORIES = {
  'a.js': FACTORY,
  'b.js': FACTORY,
  'index.js': `import a from './a'; import b from './b';
    window.result = Promise.all([a.answer(), b.answer()]);`,
};

const TWO_LAYERS = {
  entry: { main: { import: './a.js', layer: 'a' }, b: { import: './b.js', layer: 'b' } },
};

const IMPORT_URL = "import url from 'worker-webpack-plugin/loader?scope=service-worker!./sw.js';";
const SERVICE_WORKER_IN_TWO_LAYERS = {
  config: TWO_LAYERS,
  files: {
    'a.js': `${IMPORT_URL}
      window.result = navigator.serviceWorker.register(url).then(() => 'registered');`,
    'b.js': `${IMPORT_URL} window.url = url;`,
    'sw.js': 'self.version = module.id;',
  },
};

module.exports = {
  modes: ['development'],
  variants: {
    'says so when only Rspack can read a file': {
      files: { 'index.js': `export const start = () => [${START}, <p />];`, 'w.js': '' },
      config: { module: { parser: { javascript: { jsx: true } } } },
      logged: [/^\.\/index\.js has syntax that the plugin cannot read.*\(1:\d+\)/],
    },
    'leaves a syntax error to Rspack': {
      files: { 'index.js': `${START}; let = = 1;`, 'w.js': '' },
      errors: [/parse/],
    },
    'tells of a problem once, if the page and two kinds of worker import its file': {
      files: {
        'index.js': `import './both'; import url from 'worker!./w'; window.kept = [url, ${START}];`,
        'w.js': "import './both';",
        'both.js': "\nimport './gone';",
      },
      errors: [/both\.js 2:.*gone/],
    },
    'forgets the problems of files that an edit leaves out': {
      files: {
        'index.js': '',
        'faulty.js': `new Worker('./gone.js', { type: 'module' }); new Worker('./w.js');
          export { default } from 'worker!./w';`,
        'w.js': "import './gone';",
      },
      async run(project) {
        const rebuild = await project.watch();
        project.inspect(await rebuild({ 'index.js': "import './faulty';" }), {
          errors: [/faulty\.js 1:.*gone/, /w\.js 1:.*gone/],
          logged: [/faulty\.js 1:/],
        });
        project.inspect(await rebuild({ 'index.js': '// Nothing is imported.' }));
      },
    },
    "finds a package's worker that was missing when the cache was filled": {
      files: {
        'index.js': "import 'starter';",
        'node_modules/starter/index.js':
          "window.result = reply(new Worker('~w', { type: 'module' }));",
      },
      async run(project) {
        const resolve = { alias: { '~w': `${project.dir}/w` } };
        const config = () => project.config({ cache: project.diskCache, resolve });
        await project.build(config());
        project.write({ 'w.js': "postMessage('found');" });
        await project.build(config());
        expect(project.scriptsWith("'found'")).toHaveLength(1);
        expect(await project.result()).toBe('found');
      },
    },
    'builds again when a missing worker is saved, with an extension that its call leaves out': {
      files: { 'index.js': '' },
      async run(project) {
        const rebuild = await project.watch();
        const start = "window.result = reply(new Worker('./w%23?v=1', { type: 'module' }));";
        project.inspect(await rebuild({ 'index.js': start }), { errors: [/index\.js 1:.*\.\/w/] });
        project.inspect(await rebuild({ 'w#.js': 'postMessage(42);' }));
        expect(await project.result()).toBe(42);
      },
    },
    'builds a worker apart again only when its files change': {
      files: {
        'index.js': "import url from 'worker!./w'; window.result = reply(new Worker(url));",
        'w.js': answering(0),
        'n.js': 'export const n = 1;',
      },
      async run(project) {
        const built = [];
        const rebuild = await project.watch(project.config({ plugins: [recordWorkers(built)] }));
        await rebuild({ 'index.js': `${project.spec.files['index.js']} // edited` });
        expect(built).toEqual(['w']);
        project.inspect(await rebuild({ 'n.js': 'export const n = 2;' }));
        expect([built, await project.result()]).toEqual([['w', 'w'], 2]);
      },
    },
    'builds the same of two equal factories in any order': inEitherOrder(TWO_FACTORIES, {
      expect: [42, 42],
    }),
    'builds the same of two equal factories in any order, apart': inEitherOrder(TWO_FACTORIES, {
      plugin: hashed,
      expect: [42, 42],
    }),
    'builds the same of two equal factories in any order, inside workers': inEitherOrder(
      {
        'a.js': POSTING_FACTORY,
        'b.js': POSTING_FACTORY,
        'index.js': `import a from 'worker!./a'; import b from 'worker!./b';
          window.result = Promise.all([reply(new Worker(a)), reply(new Worker(b))]);`,
      },
      { expect: [42, 42] },
    ),
    'builds the same service worker for two layers in any order': inEitherOrder(
      {
        'a.js': `window.result = ${REGISTER}.then(() => 'registered');`,
        'b.js': `window.register = () => ${REGISTER};`,
        'sw.js': 'self.version = module.id;',
      },
      { config: TWO_LAYERS, expect: 'registered' },
    ),
    'builds one service worker that two layers import': {
      ...SERVICE_WORKER_IN_TWO_LAYERS,
      expect: 'registered',
    },
    'names the clashing file of that service worker, without the plugin': {
      ...SERVICE_WORKER_IN_TWO_LAYERS,
      plugin: false,
      // Development would compare the files of two builds, and either of the clashing ones may win.
      modes: ['production'],
      errors: [/different content.*sw\.js/],
    },
    'keeps the layer of a worker that it builds apart': {
      files: {
        'index.js': "import url from 'worker!./w'; window.result = reply(new Worker(url));",
        'w.js': "import n from 'number'; postMessage(n);",
        'n.js': 'export default 7;',
      },
      config: ({ dir }) => ({
        entry: { main: { import: './index.js', layer: 'app' } },
        module: { rules: [{ issuerLayer: 'app', resolve: { alias: { number: `${dir}/n.js` } } }] },
      }),
      expect: 7,
    },
    "renames the page's file with a worker that starts itself": {
      config: { output: hashed },
      files: { 'index.js': `window.result = reply(${START});`, 'n.js': 'export const n = 1;' },
      async run(project) {
        const namesWith = async (n) => {
          project.write({ 'w.js': `${answering(n)} self.again = () => ${START};` });
          await project.build();
          expect(await project.result()).toBe(n + 1);
          return project.files();
        };
        const before = await namesWith(1);
        expect((await namesWith(2)).filter((name) => before.includes(name))).toEqual([]);
      },
    },
  },
};
