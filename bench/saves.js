// Times the way from saving a worker's file to its new answer in the open page.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { promisify } = require('node:util');
const HtmlPlugin = require('html-webpack-plugin');
const webpack = require('webpack');
const DevServer = require('webpack-dev-server');
const { launchBrowser } = require('../test/support/browser');
const { writeApp } = require('./app');
const { toTable } = require('./table');
const tools = require('./tools');

const EDITS = 11;

const asking = (start) => `const edited = ${start('./answering.js')};
  window.answer = () => new Promise((resolve) => { edited.onmessage = ({ data }) => resolve(data); edited.postMessage(0); });`;
const spawning = `import { spawn } from 'worker-webpack-plugin/rpc';
  window.answer = spawn(() => import('./version.js'), { hot: true }).version;`;
const WAYS = {
  // With hot updates on, webpack leaves the old worker running.
  webpack: { tool: tools.webpack, code: asking(tools.webpack.start), hot: false },
  'ours, reload': { tool: tools.ours, code: asking(tools.ours.start) },
  'ours, hot': { tool: tools.ours, code: spawning },
};

async function timeSaves(browser, { tool, code, hot = true }) {
  const app = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'worker-bench-')));
  const save = (version) =>
    fs.writeFileSync(path.join(app, 'version.js'), `export const version = () => ${version};`);
  writeApp(app, 8, tool.start);
  fs.appendFileSync(path.join(app, 'index.js'), code);
  fs.writeFileSync(
    path.join(app, 'answering.js'),
    "import { version } from './version.js'; onmessage = () => postMessage(version());",
  );
  save(0);

  const compiler = webpack({
    mode: 'development',
    context: app,
    entry: './index.js',
    resolve: { modules: [path.join(__dirname, '../node_modules'), path.join(app, 'node_modules')] },
    plugins: [new HtmlPlugin(), ...tool.plugins()],
    stats: 'errors-only',
    infrastructureLogging: { level: 'none' },
  });
  fs.mkdirSync(path.join(app, 'node_modules'));
  fs.symlinkSync(
    path.join(__dirname, '..'),
    path.join(app, 'node_modules/worker-webpack-plugin'),
    'junction',
  );
  const server = new DevServer({ host: '127.0.0.1', port: 0, static: false, hot }, compiler);
  await server.start();
  const page = await browser.newPage();
  try {
    await page.goto(`http://127.0.0.1:${server.server.address().port}/`);
    const times = [];
    for (let version = 1; version <= EDITS; version++) {
      await sleep(1500);
      const start = performance.now();
      save(version);
      await page.waitForFunction(`window.answer?.().then((answer) => answer === ${version})`, {
        polling: 10,
        timeout: 10_000,
      });
      times.push(performance.now() - start);
    }
    return times;
  } finally {
    await Promise.all([page.close(), server.stop()]);
    await promisify(compiler.close).call(compiler);
    fs.rmSync(app, { recursive: true });
  }
}

exports.saves = async () => {
  const browser = await launchBrowser();
  const times = {};
  try {
    for (const [name, way] of Object.entries(WAYS)) times[name] = await timeSaves(browser, way);
  } finally {
    await browser.close();
  }
  return toTable({ 'from saving to the new answer, ms': times });
};
