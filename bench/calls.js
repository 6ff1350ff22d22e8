// Times calls through `spawn`, Comlink and bare postMessage, all in one page.
const path = require('node:path');
const { promisify } = require('node:util');
const { createFsFromVolume, Volume } = require('memfs');
const webpack = require('webpack');
const WorkerPlugin = require('..');
const { launchBrowser } = require('../test/support/browser');
const { folder, serve } = require('../test/support/server');
const { median } = require('./median');

exports.calls = async () => {
  const files = createFsFromVolume(new Volume());
  const output = { path: path.resolve('/site') };
  const compiler = webpack({
    mode: 'production',
    entry: path.join(__dirname, 'rpc/index.js'),
    output,
    plugins: [new WorkerPlugin()],
  });
  compiler.outputFileSystem = files;
  const stats = await promisify(compiler.run).call(compiler);
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
  files.writeFileSync(path.join(output.path, 'index.html'), '<script src="main.js"></script>');

  const [site, browser] = await Promise.all([serve(folder(files, output.path)), launchBrowser()]);
  try {
    const page = await browser.newPage();
    await page.goto(`${site.origin}/`);
    const samples = await page.evaluate('window.samples');
    console.log(await browser.version());
    const row = (byTool) =>
      Object.fromEntries(
        Object.entries(byTool).map(([tool, times]) => [
          tool,
          `${median(times).toFixed()} (${(median(times) / median(byTool.postMessage)).toFixed(2)})`,
        ]),
      );
    return Object.fromEntries(Object.entries(samples).map(([figure, byTool]) => [figure, row(byTool)]));
  } finally {
    await Promise.all([site.close(), browser.close()]);
  }
};
