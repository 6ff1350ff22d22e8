// Follows docs/guide.md step by step, with the files that its code blocks name.
const path = require('node:path');
const webpack = require('webpack');
const { codeBlocksOf } = require('./support/docs');
const { run } = require('./support/install');
const { Project } = require('./support/project');
const { textOf, useBrowser } = require('./support/use-browser');

const open = useBrowser();
const PAGE = "document.body.innerHTML = '<output></output><progress></progress><button></button>';";
const GIVEN = {
  'page.js': PAGE,
  'is-prime.js': `export function isPrime(n) {
    for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false;
    return n > 1;
  }`,
  'babel.config.json':
    '{ "presets": [["@babel/preset-env", { "targets": { "node": "current" } }]] }',
};

const filesOf = (blocks) =>
  Object.fromEntries(blocks.map((code) => [/^\/\/ (.+)/.exec(code)[1], code]));

let project;
afterEach(() => project.close());

function followTo(step, more) {
  const steps = Array.from({ length: step }, (_, index) => codeBlocksOf(`guide.md#${index + 1}.`));
  const files = { ...GIVEN, ...filesOf([codeBlocksOf('guide.md')[0], ...steps.flat()]), ...more };
  project = new Project({ spec: { files }, webpack, mode: 'development' });
}

async function openApp() {
  const { entry, plugins } = require(path.join(project.dir, 'webpack.config.js'));
  await project.listen();
  await project.build(project.config({ entry: ['./page.js', entry], plugins, plugin: false }));
  return open(`${project.site.origin}/`);
}

test.each([1, 2, 3])('step %i counts the primes below a million in a worker', async (step) => {
  followTo(step);
  const page = await openApp();
  expect(await textOf(page, 'output')).toBe('78498');
  expect(page.workers().length).toBeGreaterThan(0);
  expect(await page.$eval('progress', (bar) => bar.value)).toBe(step === 2 ? 0.95 : 0);
});

test('step 2 can be cancelled while it counts', async () => {
  const clickOnProgress = `${PAGE}
    const click = () => document.querySelector('button').click();
    new MutationObserver(click).observe(document.querySelector('progress'), { attributes: true });`;
  followTo(2, { 'page.js': clickOnProgress });
  expect(await textOf(await openApp(), 'output')).toBe('Cancelled');
});

test('step 4 passes under Jest', async () => {
  followTo(4);
  const report = await run(project.dir, process.execPath, [
    require.resolve('jest/bin/jest'),
    '--json',
  ]);
  expect(JSON.parse(report)).toMatchObject({ numPassedTests: 1, numFailedTests: 0 });
});

test('step 5 shows both threads in the stack', async () => {
  followTo(5);
  expect(await textOf(await openApp(), 'output')).toMatch(
    /^RangeError: 10 is above 1\s+at Module\.countPrimes .*primes\.js[^]*at async countBackwards .*main\.js/,
  );
});
