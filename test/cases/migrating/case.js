// Follows docs/migrating.md: each project is made from the code that the page gives.
const fs = require('node:fs');
const path = require('node:path');
const { codeBlocksOf } = require('../../support/docs');

const page = fs.readFileSync(path.join(__dirname, '../../../docs/migrating.md'), 'utf8');

/** The first block of code after some words, with a diff applied. */
function codeAfter(words) {
  const [, language, code] = /```(\w+)\n([^`]+)```/.exec(page.slice(page.indexOf(words)));
  return language === 'diff' ? code.replace(/^-.*\n/gm, '').replace(/^[+ ]/gm, '') : code;
}

const configIn = (words) => ({
  plugin: false,
  files: { 'webpack.config.js': codeAfter(words) },
  config: ({ dir }) => require(path.join(dir, 'webpack.config.js')),
});

const MATH =
  'export const add = (a, b) => a + b; export const multiply = (a, b) => (self.document ? 0 : a * b);';

/** A section that has a worker and an app before the move, and both again after it. */
function beforeAndAfter(heading) {
  const blocks = codeBlocksOf(`migrating.md#${heading}`);
  const variant = ([math, app]) => ({
    files: {
      'counter.js':
        'export class Counter { constructor(n) { this.n = n; } times(k) { return self.document ? 0 : this.n * k; } }',
      'math.js': math,
      'app.js': app,
      'index.js': "window.result = import('./app').then(({ answer }) => answer);",
    },
  });
  return {
    [`${heading}, before`]: variant(blocks),
    [`${heading}, after`]: variant(blocks.slice(2)),
  };
}

const alias = configIn('Imports that name the loader');
const threads = configIn('## From threads.js');

module.exports = {
  topic: 'calls',
  notOn: { jest: "It needs a loader, a define or a target of webpack's config." },
  modes: ['production'],
  expect: 42,
  variants: {
    ...beforeAndAfter('From hand-written'),
    ...beforeAndAfter('From Comlink'),
    'from workerize-loader': {
      files: {
        'math.js': MATH,
        'app.js': codeAfter('## From workerize-loader'),
        'index.js': "import { answer } from './app'; window.result = answer;",
      },
    },
    "from comlink-loader's singletons": {
      files: {
        'math.js': MATH,
        'math.worker.js': codeAfter('## From comlink-loader'),
        'index.js':
          "import { add, multiply } from './math.worker'; window.result = add(1, 5).then((n) => multiply(n, 7));",
      },
    },
    "from worker-loader's imports": {
      ...alias,
      files: {
        ...alias.files,
        'sum.js': 'onmessage = ({ data }) => postMessage(data * 2);',
        'index.js':
          "import Sum from 'worker-loader?filename=sum.js!./sum'; window.result = ask(new Sum(), 21);",
      },
      // Only the adapter starts a worker from a CDN.
      serve: { cdn: true, mount: '/nothing/' },
    },
    'from threads-plugin': {
      ...threads,
      files: {
        ...threads.files,
        'math.js':
          "import { expose } from 'threads/worker'; expose({ multiply: (a, b) => a * b });",
        'index.js': `import { spawn, Worker } from 'threads';
          window.result = spawn(new Worker('./math')).then((math) => math.multiply(6, 7));`,
      },
    },
    'in a library that leaves the runtime external': {
      config: {
        target: 'node',
        externals: { 'worker-webpack-plugin/rpc': 'commonjs worker-webpack-plugin/rpc' },
      },
      files: {
        'index.js': `import { spawn } from 'worker-webpack-plugin/rpc';
          spawn(() => ({ get: () => (require('worker_threads').isMainThread ? 0 : 42) })).get().then(console.log);`,
      },
      async run(project) {
        await project.build();
        expect(await project.resultOnNode('main.js')).toBe(42);
        // This is what the library's users have if it is only a dev dependency.
        fs.rmSync(path.join(project.dir, 'node_modules/worker-webpack-plugin'));
        await expect(project.resultOnNode('main.js')).rejects.toThrow(
          /Cannot find module 'worker-webpack-plugin/,
        );
      },
    },
  },
};
