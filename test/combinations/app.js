// An app with two workers, a lazy chunk, a nested worker, an asset and a `spawn`. It is written for
// one row of settings: with our forms, or in the bundler's own syntax for the referee.
const EXPECTED = { first: [42, 'nested 6', 'asset'], second: 10, spawned: 14, page: 2 };

const ON_WEB = `
  export const listen = (answer) => (onmessage = async ({ data }) => postMessage(await answer(data)));
  export const ask = (worker, message) =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = (event) => reject(new Error(event.message ?? 'a worker did not load'));
      worker.postMessage(message);
    });
  export const read = async (url) => (await fetch(url)).text();
  export const report = (result) => (window.result = result);`;

const ON_NODE = `
  import { parentPort } from 'worker_threads';
  export const listen = (answer) =>
    parentPort.on('message', async (data) => parentPort.postMessage(await answer(data)));
  export const ask = (worker, message) =>
    new Promise((resolve, reject) => {
      worker.on('message', resolve).on('error', reject).postMessage(message);
    }).finally(() => worker.terminate());
  export const read = async (url) => String(url).match(/asset/)[0];
  export const report = (result) => result.then((all) => console.log(JSON.stringify(all)));`;

const runsOnNode = ({ target }) => /node/.test(target);

function writeApp(row, isReferee) {
  const isCommonJs = row.type === 'commonjs';
  const threads = runsOnNode(row) ? "import { Worker } from 'worker_threads';" : '';
  const start = (file, comment = '') =>
    isReferee
      ? `new Worker(${comment} new URL('${file}', import.meta.url))`
      : `new Worker(${comment} '${file}', { type: 'module' })`;
  const spawning = "spawn(() => import('./twice.mjs')).twice(n)";
  const job = isCommonJs
    ? `const { spawn } = require('worker-webpack-plugin/rpc'); exports.job = (n) => ${spawning};`
    : `import { spawn } from 'worker-webpack-plugin/rpc'; export const job = (n) => ${spawning};`;

  return {
    'package.json': JSON.stringify({ type: row.type === 'undefined' ? undefined : row.type }),
    'platform.mjs': runsOnNode(row) ? ON_NODE : ON_WEB,
    'twice.mjs': 'export const twice = (n) => n * 2;',
    'lazy.mjs': "import { twice } from './twice.mjs'; export const late = (n) => twice(n);",
    'asset.txt': 'asset',
    'job.js': isReferee
      ? `${isCommonJs ? 'exports.job' : 'export const job'} = (n) => n * 2;`
      : job,
    'nested.mjs': `import { listen } from './platform.mjs';
      listen(async (n) => 'nested ' + (await import('./lazy.mjs')).late(n));`,
    'first.mjs': `${threads} import { ask, listen, read } from './platform.mjs';
      listen(async (n) => [
        (await import('./lazy.mjs')).late(n),
        await ask(${start('./nested.mjs')}, 3),
        await read(new URL('./asset.txt', import.meta.url)),
      ]);`,
    'second.mjs': `import { listen } from './platform.mjs'; import { twice } from './twice.mjs';
      listen(twice);`,
    'index.mjs': `${threads} import { ask, report } from './platform.mjs';
      import { twice } from './twice.mjs';
      import { job } from './job.js';
      async function run() {
        return {
          first: await ask(${start('./first.mjs', '/* webpackChunkName: "jobs/first" */')}, 21),
          second: await ask(${start('./second.mjs')}, 5),
          spawned: await job(7),
          page: twice(1),
        };
      }
      report((globalThis.run = run)());`,
  };
}

module.exports = { EXPECTED, runsOnNode, writeApp };
