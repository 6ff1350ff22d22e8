// What the benchmarks of calls have in common.
const path = require('node:path');
const { promisify } = require('node:util');
const { createFsFromVolume, Volume } = require('memfs');
const webpack = require('webpack');
const WorkerPlugin = require('..');
const { launchBrowser } = require('../test/support/browser');
const { folder, serve } = require('../test/support/server');

/** Builds a page for production, and gives its `window.samples`. */
exports.samplesOfPage = async (entry) => {
  const files = createFsFromVolume(new Volume());
  const output = { path: path.resolve('/site') };
  // workerpool names these for its Node side.
  const resolve = { fallback: { child_process: false, os: false, worker_threads: false } };
  const compiler = webpack({
    mode: 'production',
    entry,
    output,
    resolve,
    plugins: [new WorkerPlugin()],
  });
  compiler.outputFileSystem = files;
  const stats = await promisify(compiler.run).call(compiler);
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
  files.writeFileSync(path.join(output.path, 'index.html'), '<script src="main.js"></script>');

  const [site, browser] = await Promise.all([
    serve(folder(files, output.path)),
    launchBrowser({ protocolTimeout: 0 }),
  ]);
  try {
    const page = await browser.newPage();
    await page.goto(`${site.origin}/`);
    console.log(await browser.version());
    return await page.evaluate('window.samples');
  } finally {
    await Promise.all([site.close(), browser.close()]);
  }
};
