// `next build` on Turbopack: ten workers in Turbopack's own syntax, and the same through this package.
const fs = require('node:fs');
const path = require('node:path');
const { installExample, run } = require('../test/support/install');
const { toTable } = require('./table');

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);
const NUMBERS = Array.from({ length: 10 }, (_, index) => index);

const TOOLS = {
  "Turbopack's own": {
    config: '{}',
    call: (file) => `new Worker(new URL('${file}', import.meta.url))`,
  },
  'this plugin': {
    config: "require('worker-webpack-plugin/next').withWorkers({})",
    call: (file) => `new Worker('${file}', { type: 'module' })`,
  },
};

const filesOf = ({ config, call }) => ({
  'next.config.js': `module.exports = ${config};`,
  'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
  'app/page.js': `'use client';
    export default () => <button onClick={() => [${NUMBERS.map((n) => call(`./w${n}.js`))}]} />;`,
  ...Object.fromEntries(NUMBERS.map((n) => [`app/w${n}.js`, `postMessage(${n});`])),
});

exports.next = async () => {
  const dir = await installExample('next');
  const remove = (name) => fs.rmSync(path.join(dir, name), { recursive: true, force: true });
  const times = {};
  try {
    ['app', 'pages'].forEach(remove);
    fs.mkdirSync(path.join(dir, 'app'));
    for (let round = 0; round < ROUNDS; round++) {
      for (const [name, tool] of Object.entries(TOOLS)) {
        for (const [file, text] of Object.entries(filesOf(tool)))
          fs.writeFileSync(path.join(dir, file), text);
        remove('.next');
        const start = performance.now();
        await run(dir, 'npm', ['run', 'build']);
        (times[name] ??= []).push(performance.now() - start);
      }
    }
  } finally {
    remove('.');
  }
  return toTable({ 'cold next build, ms': times });
};
