// Serves one of examples/: `npm run example -- pool`.
const fs = require('node:fs');
const path = require('node:path');
const webpack = require('webpack');
const DevServer = require('webpack-dev-server');

const examples = path.join(__dirname, '../examples');
const configOf = (name) => path.join(examples, name, 'webpack.config.js');
const name = process.argv[2] ?? 'fractal';

if (fs.existsSync(configOf(name))) {
  const compiler = webpack({
    mode: 'development',
    stats: 'errors-warnings',
    ...require(configOf(name)),
  });
  new DevServer(
    { host: 'localhost', port: process.env.PORT ?? 'auto', static: false },
    compiler,
  ).start();
} else {
  const names = fs.readdirSync(examples).filter((other) => fs.existsSync(configOf(other)));
  console.error(`No example "${name}" to serve. Choose from: ${names.join(', ')}.`);
  process.exitCode = 1;
}
