// What `workers()` costs a suite without workers, and a worker's start beside @vitest/web-worker's.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { createProject, ROUNDS, SUITE } = require('./test-project');
const { toTable } = require('./table');

const STARTS = 50;

const configWith = (plugins, test) => `import { workers } from 'worker-webpack-plugin/vitest';
  export default { plugins: [${plugins}], test: ${JSON.stringify({ globals: true, maxWorkers: 1, ...test })} };`;

const FILES = {
  ...SUITE,
  'double.js': 'self.onmessage = ({ data }) => self.postMessage(data * 2);',
  'start.test.js': `import { writeFileSync } from 'node:fs';
    function ask() {
      const worker = new Worker(new URL('./double.js', import.meta.url), { type: 'module' });
      worker.postMessage(21);
      return new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
    }
    test('starts', async () => {
      const times = [];
      while (times.length <= ${STARTS}) {
        const start = performance.now();
        expect(await ask()).toBe(42);
        times.push(performance.now() - start);
      }
      writeFileSync('times.json', JSON.stringify(times));
    });`,
  'without.config.mjs': configWith(''),
  'with.config.mjs': configWith('workers()'),
  'theirs.config.mjs': configWith('', { setupFiles: ['@vitest/web-worker'] }),
};

exports.vitest = () => {
  const { root, app } = createProject(FILES);
  const program = path.join(require.resolve('vitest/package.json'), '../vitest.mjs');
  function time(config, filter) {
    const start = performance.now();
    const args = [program, 'run', `--config=${config}.config.mjs`, filter];
    execFileSync(process.execPath, args, { cwd: app, stdio: 'pipe' });
    return performance.now() - start;
  }

  const samples = {};
  const add = (figure, column, value) => ((samples[figure] ??= {})[column] ??= []).push(value);
  try {
    for (let round = 0; round < ROUNDS; round++) {
      add('a suite without workers, ms', 'without', time('without', 'suite/'));
      add('a suite without workers, ms', 'this plugin', time('with', 'suite/'));
      for (const [column, config] of [
        ['@vitest/web-worker', 'theirs'],
        ['this plugin', 'with'],
      ]) {
        time(config, 'start.test');
        const [first, ...later] = JSON.parse(fs.readFileSync(path.join(app, 'times.json')));
        add("a test file's first worker, ms", column, first);
        for (const each of later) add('each later worker, ms', column, each);
      }
    }
  } finally {
    fs.rmSync(root, { recursive: true });
  }
  return toTable(samples);
};
