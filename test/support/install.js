const { execFile, spawn } = require('node:child_process');
const fs = require('node:fs');
const net = require('node:net');
const os = require('node:os');
const path = require('node:path');
const { promisify } = require('node:util');

const ROOT = path.join(__dirname, '../..');

/** Without what Jest and npm have set, which would change how the tools under test behave. */
const cleanEnvironment = (more) => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(NODE_ENV|JEST_|CI$|npm_(package|lifecycle|config_local))/.test(name),
    ),
  ),
  NEXT_TELEMETRY_DISABLED: '1',
  ...more,
});

async function run(cwd, command, args, env) {
  try {
    return (
      await promisify(execFile)(command, args, {
        cwd,
        env: cleanEnvironment(env),
        maxBuffer: 2 ** 26,
      })
    ).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

const scratchFolder = () =>
  fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'worker-install-')));

/**
 * Packs what is built already: `npm pack` in the checkout would rebuild dist/ under the feet of
 * other tests.
 */
async function pack(destination) {
  const copy = path.join(destination, '.package');
  const manifest = { ...require('../../package.json'), scripts: {} };
  for (const name of manifest.files.filter((file) => !file.startsWith('!'))) {
    fs.cpSync(path.join(ROOT, name), path.join(copy, name), { recursive: true });
  }
  fs.writeFileSync(path.join(copy, 'package.json'), JSON.stringify(manifest));
  const tarball = (
    await run(copy, 'npm', ['pack', '--silent', '--pack-destination', destination])
  ).trim();
  fs.rmSync(copy, { recursive: true });
  return path.join(destination, tarball);
}

/** A copy of an example outside the checkout, with the packed package installed. */
async function installExample(name, ...packages) {
  const dir = scratchFolder();
  const isOutput = (file) =>
    /^(node_modules|\.next|\.angular|build|dist)$/.test(path.basename(file));
  fs.cpSync(path.join(ROOT, 'examples', name), dir, {
    recursive: true,
    filter: (file) => !isOutput(file),
  });
  await run(dir, 'npm', [
    'install',
    '--prefer-offline',
    ...packages,
    `worker-webpack-plugin@file:${await pack(dir)}`,
  ]);
  return dir;
}

async function freePort() {
  const server = net.createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

function editFile(dir, name, from, to) {
  const file = path.join(dir, name);
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(from, to));
}

/**
 * Runs an npm script that serves on `PORT`, until it prints `ready`. `args` may be a function of
 * the port.
 */
async function startServer(cwd, args, ready) {
  const port = await freePort();
  const env = cleanEnvironment({ PORT: port, HOST: '127.0.0.1', BROWSER: 'none' });
  const child = spawn('npm', ['run', ...(typeof args === 'function' ? args(String(port)) : args)], {
    cwd,
    env,
    detached: true,
  });
  const exited = new Promise((resolve) => child.on('close', resolve));
  // Asked politely, Next.js waits for the browser to drop its idle connections.
  const stop = () => (process.kill(-child.pid, 'SIGKILL'), exited);
  const server = { origin: `http://127.0.0.1:${port}`, log: '', stop };
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => ready.test((server.log += text)) && resolve());
    exited.then(() => reject(new Error(server.log)));
  });
  return server;
}

module.exports = { editFile, freePort, installExample, pack, run, scratchFolder, startServer };
