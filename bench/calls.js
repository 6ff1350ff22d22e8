// Times `spawn` beside Comlink and bare postMessage, and `pool` beside other pools.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { promisify } = require('node:util');
const webpack = require('webpack');
const WorkerPlugin = require('..');
const { samplesOfPage } = require('./in-browser');
const { toTable } = require('./table');

exports.calls = async () => toTable(await samplesOfPage(path.join(__dirname, 'rpc/index.js')));

async function samplesOnNode(entry) {
  const output = { path: fs.mkdtempSync(path.join(os.tmpdir(), 'worker-bench-')) };
  const externals = Object.fromEntries(
    ['piscina', 'tinypool'].map((name) => [name, `import ${pathToFileURL(require.resolve(name))}`]),
  );
  const job = new webpack.DefinePlugin({
    JOB_FILE: JSON.stringify(path.join(__dirname, 'pools/job.mjs')),
  });
  try {
    const plugins = [new WorkerPlugin(), job];
    const stats = await promisify(webpack)({
      mode: 'production',
      target: 'node20',
      entry,
      output,
      externals,
      plugins,
    });
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
    return JSON.parse(
      execFileSync(process.execPath, [path.join(output.path, 'main.js')], {
        stdio: ['ignore', 'pipe', 'inherit'],
      }),
    );
  } finally {
    fs.rmSync(output.path, { recursive: true });
  }
}

exports.pools = async () =>
  toTable({
    ...(await samplesOfPage(path.join(__dirname, 'pools/browser.js'))),
    ...(await samplesOnNode(path.join(__dirname, 'pools/node.js'))),
  });
