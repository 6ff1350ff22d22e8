// What the tests of Next.js share between its two bundlers.
const fs = require('node:fs');
const path = require('node:path');
const { installExample } = require('../support/install');
const { textOf } = require('../support/use-browser');

const ANSWERS = '42 8 441 worker';
const TYPED_ANSWERS = 'first:workermark second:worker shared 24 worker 1 3 package';
const LOOPBACK = ['--hostname', '127.0.0.1'];

/** The example, with the pages and routes of next-app/ added to it. */
async function installNext(...packages) {
  const dir = await installExample(
    'next',
    'typescript@5',
    '@types/react',
    '@types/node',
    ...packages,
  );
  fs.cpSync(path.join(__dirname, 'next-app'), dir, { recursive: true });
  fs.renameSync(path.join(dir, 'talker'), path.join(dir, 'node_modules/talker'));
  configure(dir, {});
  return dir;
}

function configure(dir, config, options = {}) {
  const given = JSON.stringify([{ typescript: { ignoreBuildErrors: true }, ...config }, options]);
  const text = `module.exports = require('worker-webpack-plugin/next').withWorkers(...${given});`;
  fs.writeFileSync(path.join(dir, 'next.config.js'), text);
}

async function expectWorkersInBrowser(open, root) {
  for (const route of ['/', '/classic/']) {
    expect(await textOf(await open(root + route), 'output')).toBe(ANSWERS);
  }
  const page = await open(`${root}/typed/`);
  expect(await textOf(page, 'output')).toBe(TYPED_ANSWERS);
  // The file that we have rewritten has its styles from styled-jsx.
  expect(await page.evaluate("getComputedStyle(document.querySelector('main')).color")).toBe(
    'rgb(1, 2, 3)',
  );
}

async function expectThreadsOnServer(open, root) {
  const get = async (route) => (await fetch(root + route)).json();
  expect(await get('/api/square?n=4')).toBe(16);
  for (const route of ['/api/threads', '/api/threads-of-pages']) {
    expect(await get(route)).toBe('TimeoutError false 1 42');
  }
  expect(await textOf(await open(`${root}/server`), 'output')).toBe('3 action false');
}

/** Moves the standalone output away from the project, so that it has only the files it brings. */
function moveStandalone(dir) {
  const moved = `${dir}-standalone`;
  fs.renameSync(path.join(dir, '.next/standalone'), moved);
  fs.cpSync(path.join(dir, '.next/static'), path.join(moved, '.next/static'), { recursive: true });
  const scripts = { start: 'HOSTNAME=127.0.0.1 node server.js' };
  fs.writeFileSync(path.join(moved, 'package.json'), JSON.stringify({ scripts }));
  return moved;
}

module.exports = {
  ANSWERS,
  configure,
  expectThreadsOnServer,
  expectWorkersInBrowser,
  installNext,
  LOOPBACK,
  moveStandalone,
};
