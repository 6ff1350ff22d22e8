// Makes docs/fractal.png, the README's picture of the fractal example: `node scripts/picture.js`.
const path = require('node:path');
const webpack = require('webpack');
const DevServer = require('webpack-dev-server');
const config = require('../examples/fractal/webpack.config');
const { launchBrowser } = require('../test/support/browser');

async function main() {
  const compiler = webpack({ ...config, mode: 'development', stats: 'errors-only' });
  const server = new DevServer({ host: '127.0.0.1', port: 0, static: false }, compiler);
  const [browser] = await Promise.all([launchBrowser(), server.start()]);
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1000, height: 760 });
    await page.goto(`http://127.0.0.1:${server.server.address().port}/`);
    for (const side of ['#worker', '#page']) {
      await page.click(`${side} button`);
      await page.waitForSelector(`${side} output:not(:empty)`);
    }
    await page.screenshot({ path: path.join(__dirname, '../docs/fractal.png') });
  } finally {
    await Promise.all([browser.close(), server.stop()]);
  }
}

main();
