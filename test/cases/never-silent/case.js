// A call whose URL names a file of the project is bundled, or the build says why not.
const { babel, inSource } = require('../../support/configs');

const common = {
  'double.js': 'export const double = (n) => n * 2;',
  'w.js': "import { double } from './double'; onmessage = ({ data }) => postMessage(double(data));",
};
const asking = (call, before = '') => ({
  'index.js': `${before}\nwindow.result = ask(${call}, 21);`,
});
/** For a call that is left as written, and so is never made. */
const holding = (call, before = '') => ({
  'index.js': `${before}\nwindow.start = () => ${call};\nwindow.result = 42;`,
});

const syntaxOff = { module: { parser: { javascript: { worker: false } } } };
const SPREAD = "new Worker('./w.js', { ...window.given, type: 'module', ...window.more })";
const counters = {
  ...babel('chrome 120'),
  options: { plugins: [[require.resolve('babel-plugin-istanbul'), { cwd: '/', exclude: [] }]] },
};

const twice = {
  'node_modules/twice/package.json': '{ "name": "twice" }',
  'node_modules/twice/index.js': 'exports.twice = (n) => n * 2;',
  'w.js': "import { twice } from 'twice';\nonmessage = ({ data }) => postMessage(twice(data));",
};
const START = "new Worker('./w.js', { type: 'module' })";

const onNode = (files, more) => ({ node: 'main.js', config: { target: 'node', ...more }, files });
const inPool = (name, task, more) => ({
  ...onNode(
    {
      'task.js': task,
      'index.js': `import filename from 'worker!./task';
        import(/* webpackIgnore: true */ '${name}').then(async ({ default: Pool }) => {
          const pool = new Pool({ filename, minThreads: 1, maxThreads: 1 });
          console.log(await pool.run(21, { name: 'twice' }));
          await pool.destroy();
        });`,
    },
    more,
  ),
});
const TASK = "export { double as twice } from './double';";
const THREADS = {
  'add.js':
    "import { expose } from 'threads/worker'; expose((n) => import('./double').then(({ double }) => double(n)));",
};

const variants = {
  "with webpack's own syntax off": {
    config: syntaxOff,
    files: {
      'index.js': `import { spawn } from 'worker-webpack-plugin/rpc';
        const where = spawn(() => ({ where: () => typeof document })).where();
        window.result = Promise.all([ask(${START}, 21), where]);`,
    },
    expect: [42, 'undefined'],
  },
  "with webpack's own syntax off, what cannot be bundled stays as written": {
    config: syntaxOff,
    files: {
      'index.js': `import { spawn } from 'worker-webpack-plugin/rpc';
        window.Worker = class { constructor(url) { this.url = url; } };
        window.unknown = (name) => new Worker(name, { type: 'module' });
        window.own = () => new Worker(new URL('./w.js', import.meta.url));
        const captures = (n) => spawn(() => ({ get: () => n }));
        window.result = Promise.all([new Worker('./served.js', { type: 'module' }).url, captures(1).get()]);`,
    },
    logged: [
      /index\.js 3:\d+ .*not known at build time/,
      /index\.js 4:\d+ .*newUrl/,
      /index\.js 5:\d+ .*cannot use `n`/,
    ],
    expect: ['./served.js', 1],
  },
  'under a rule that turns the syntax off': {
    notOn: {
      rspack:
        "It needs what only webpack's parser knows: defines, dead branches, or a rule's parser options.",
    },
    config: { module: { rules: [{ test: /index\.js$/, parser: { worker: false } }] } },
    files: holding(START),
    check: (project) => expect(project.files()).toEqual(['main.js']),
  },

  'without a type': {
    files: holding(
      "[new Worker('./w.js'), new SharedWorker('w'), new Worker('./served.js'), new Worker(/* webpackIgnore: true */ './w.js')]",
    ),
    logged: [
      /^\.\/index\.js 2:\d+ "\.\/w\.js" .*lacks `type: 'module'`/,
      /"w" .*lacks `type: 'module'`/,
    ],
  },
  'without a type, in a module that two workers and the page import': {
    files: {
      'lib.js': "export const register = () => navigator.serviceWorker.register('./double.js');",
      'w.js': "import * as lib from './lib'; self.lib = lib; onmessage = () => postMessage(42);",
      'other.js': "import './w';",
      ...asking(START, "new Worker('./other.js', { type: 'module' });"),
    },
    logged: [/lib\.js 1:\d+ "\.\/double\.js"/],
  },
  'with options from another module': {
    files: {
      'options.js': "export const options = { type: 'module' };",
      ...holding("new Worker('./w.js', options)", "import { options } from './options';"),
    },
    logged: [/options are not known/],
  },
  'with options that esbuild has rewritten': {
    config: {
      module: { rules: [{ ...inSource, loader: 'esbuild-loader', options: { target: 'es2016' } }] },
    },
    files: asking(SPREAD),
  },
  'with options that an imported helper merges': {
    files: asking(
      "new Worker('./w.js', merge(tslib.__assign({}, window.given), tslib.__assign({}, { type: 'module' })))",
      "import * as tslib from 'tslib'; import merge from '@babel/runtime/helpers/objectSpread2';",
    ),
  },
  'with merged options and a missing file': {
    files: holding("new Worker('./served.js', Object.assign({}, { type: 'module' }))"),
    logged: [/"\.\/served\.js" .*no such file/],
  },
  'with coverage counters': {
    config: { module: { rules: [counters] } },
    files: asking(
      "new Worker(window.other ? './double.js' : file, options)",
      "const file = './w.js'; const options = { type: 'module' };",
    ),
    check: (project) => expect(project.scriptsWith('__coverage__')).toContain('main.js'),
  },
  'with a define under import.meta.env': {
    notOn: {
      rspack:
        "It needs what only webpack's parser knows: defines, dead branches, or a rule's parser options.",
    },
    config: ({ webpack }) => ({
      plugins: [new webpack.DefinePlugin({ 'import.meta.env': { FILE: '"w"', TYPE: '"module"' } })],
    }),
    files: asking("new Worker(`./${import.meta.env.FILE}.js`, { type: 'module' })"),
  },
  'with paths from __dirname': {
    ...onNode({
      'index.js': `const { Worker } = require('worker_threads');
        const path = require('path');
        global.start = () => [new Worker(path.join(__dirname, 'w.js')), new Worker(__dirname + '/double.js'), new Worker(path.resolve(__dirname, 'built.js'))];
        console.log(42);`,
    }),
    logged: [/"\.\/w\.js" .*__dirname/, /"\.\/double\.js" .*__dirname/],
  },

  'with URL objects that webpack does not bundle': {
    notOn: {
      rspack:
        "It needs what only webpack's parser knows: defines, dead branches, or a rule's parser options.",
    },
    files: holding(`[
      new Worker(new URL('./w.js', import.meta.url)),
      new AudioContext().audioWorklet.addModule(new URL('./w.js', import.meta.url)),
      new (window.Worker)(new URL('./double.js', import.meta.url)),
      false && CSS.paintWorklet.addModule(new URL('./double.js', import.meta.url))]`),
    logged: [/index\.js 4:\d+ .*newUrl/, /index\.js 5:\d+ .*newUrl/],
  },
  'with a URL object and an awaited Worker': {
    ...onNode({
      'index.js': `global.start = async () => {
          const threads = await import('node:worker_threads');
          return new threads.Worker(new URL('./w.js', import.meta.url));
        };
        console.log(42);`,
    }),
    logged: [/"\.\/w\.js" .*newUrl/],
  },

  'through threads.js': {
    files: {
      ...THREADS,
      'index.js': `import { spawn, Worker } from 'threads';
        window.result = spawn(new Worker('./add')).then((double) => double(21));`,
    },
  },
  'through threads.js on Node': onNode(
    {
      ...THREADS,
      'index.js': `const { spawn, Thread, Worker } = require('threads');
        spawn(new Worker('./add')).then(async (double) => { console.log(await double(21)); await Thread.terminate(double); });`,
    },
    { externals: { 'tiny-worker': 'commonjs tiny-worker' } },
  ),
  'through constructors that the config names': {
    config: {
      module: {
        parser: {
          javascript: { worker: ['Job from ./job', 'default from ./job', 'app.Task', '...'] },
        },
      },
    },
    files: {
      'job.js':
        'export class Job extends Worker {} export default Job; window.app = { Task: Job };',
      'index.js': `import Any, { Job as Named } from './job';
        const options = { type: 'module' };
        const workers = [new Any('./w.js', options), new Named('./w.js', options), new window.app.Task('./w.js', options)];
        window.result = Promise.all(workers.map((worker) => worker instanceof Named && ask(worker, 21)));`,
    },
    expect: [42, 42, 42],
  },

  'with a CommonJS external in an inline worker': {
    notOn: { rspack: 'It is a feature that Rspack lacks, as the docs say.' },
    plugin: { inline: true },
    config: { externals: { twice: 'commonjs twice' } },
    files: { ...twice, ...holding(START) },
    logged: [/^\.\/w\.js 1:0 imports the external "twice".*no `require`.*`externals: \[\]`/],
  },
  "with an external of the page's globals, shared": {
    notOn: { rspack: 'It is a feature that Rspack lacks, as the docs say.' },
    plugin: { share: true },
    config: { externals: { twice: 'Twice' } },
    files: { ...twice, ...holding(START) },
    logged: [/no global `Twice`.*Remove `share`/],
  },
  'with externals that a worker has, or may never reach': {
    config: { externals: { urls: 'URL', nothing: 'null', fs: 'commonjs fs' } },
    files: {
      'w.js':
        "import 'urls'; import 'nothing'; try { require('fs'); } catch {} onmessage = () => postMessage(42);",
      ...asking(START),
    },
  },
  'with the option externals': {
    notOn: { rspack: 'It uses an option that is refused.' },
    plugin: { externals: [{ answer: '21' }] },
    config: { externals: { twice: 'commonjs twice' } },
    files: {
      ...twice,
      'w.js':
        "import { twice } from 'twice'; import half from 'answer'; onmessage = () => postMessage(twice(half));",
      ...asking(START),
    },
  },
  'with the option externals on Node, whose own modules stay out': {
    notOn: { rspack: 'It uses an option that is refused.' },
    plugin: { externals: [] },
    ...onNode(
      {
        ...twice,
        'w.js': "require('worker_threads').parentPort.postMessage(require('twice').twice(21));",
        'index.js': `${START}.on('message', console.log);`,
      },
      { externals: { twice: 'commonjs absent' } },
    ),
  },

  'in Piscina': inPool('piscina', TASK),
  'in tinypool': inPool('tinypool', TASK),
  'in Piscina, as an ES module': {
    ...inPool('piscina', TASK, { target: 'node20', output: { module: true } }),
    node: 'main.mjs',
  },
  'in tinypool, from CommonJS': inPool('tinypool', 'exports.twice = (n) => n * 2;'),

  'with constants and aliases that other statements hold': {
    files: {
      'index.js': `const folder = './';
        const scope = window;
        const Thread = scope.Worker;
        const file = folder + 'w.js';
        let changed = './missing.js';
        function change() { changed = '/elsewhere.js'; }
        const options = { type: 'module' };
        function start() { return new Thread(file, options); }
        function hide(file) { { const Thread = String; return new Thread(file, options); } }
        window.others = [change, hide, () => new Worker(changed)];
        window.result = ask(start(), 21);`,
    },
  },
};
for (const variant of Object.values(variants)) variant.files = { ...common, ...variant.files };

module.exports = {
  topic: 'diagnostics',
  notOn: { jest: 'It checks the files or the messages of a build.' },
  modes: ['development'],
  sample: 2,
  expect: 42,
  variants,
};
