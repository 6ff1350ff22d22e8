const fs = require('node:fs');
const path = require('node:path');
const { pack, run, scratchFolder } = require('./support/install');
const { folder, serve } = require('./support/server');
const { useBrowser } = require('./support/use-browser');

const open = useBrowser();

const FILES = {
  'package.json': '{}',
  'index.html': '<script src="dist/main.js"></script>',
  'src/index.js':
    "window.result = new Promise((r) => (new Worker('./w.js', { type: 'module' }).onmessage = (e) => r(e.data)));",
  'src/w.js': "import('./answer.js').then(({ answer }) => postMessage(answer));",
  'src/answer.js': 'export const answer = 42;',
  'build.mjs': `
    import { createRequire } from 'node:module';
    import webpack from 'webpack';
    import Default, { WorkerPlugin, WorkerInjectorPlugin } from 'worker-webpack-plugin';
    import { spawn } from 'worker-webpack-plugin/rpc';
    import { withWorkers } from 'worker-webpack-plugin/next';
    const required = createRequire(import.meta.url)('worker-webpack-plugin');
    const same = [WorkerPlugin, required, required.default, required.WorkerPlugin].every((other) => other === Default);
    const kinds = [spawn, withWorkers, WorkerInjectorPlugin, required.WorkerInjectorPlugin].map((value) => typeof value);
    webpack({ mode: 'production', plugins: [new Default()] }, (error, stats) =>
      console.log(JSON.stringify({ same, kinds, problems: error ?? stats.toString({ all: false, errors: true, warnings: true }) })));`,
};

/** Writes an app, installs the packed package with `others`, and serves the folder for `body`. */
async function withApp(files, others, body) {
  const dir = scratchFolder();
  const site = await serve(folder(fs, dir));
  try {
    fs.mkdirSync(path.join(dir, 'src'));
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(dir, name), text);
    await run(dir, 'npm', ['install', '--prefer-offline', await pack(dir), ...others]);
    await body(dir);
    expect(await (await open(site.origin)).evaluate('window.result')).toBe(42);
  } finally {
    await site.close();
    fs.rmSync(dir, { recursive: true });
  }
}

const asInstalled = (name) => `${name}@${require(`${name}/package.json`).version}`;

test(
  'the packed package installs beside any Rspack, loads in both module systems, and bundles a worker',
  () =>
    withApp(FILES, [asInstalled('webpack'), '@rspack/core@1'], async (dir) => {
      // A test runner may resolve as a bundler does, and then hand the file to Node.
      const load = "import('worker-webpack-plugin/rpc').then(({ pool }) => console.log(pool.name))";
      for (const condition of ['module', 'worker-webpack-plugin']) {
        expect(await run(dir, process.execPath, ['-C', condition, '-e', load])).toBe('pool\n');
      }
      const report = JSON.parse(await run(dir, process.execPath, ['build.mjs']));
      expect(report).toEqual({ same: true, kinds: Array(4).fill('function'), problems: '' });
    }),
  300_000,
);

const FOR_RSPACK = {
  ...FILES,
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, module: 'nodenext', types: ['node'] },
    files: ['build.mts'],
  }),
  'build.mts': `
    import { rspack, type Configuration } from '@rspack/core';
    import WorkerPlugin from 'worker-webpack-plugin';
    const config: Configuration = { mode: 'production', plugins: [new WorkerPlugin({ classic: true })] };
    // @ts-expect-error: the options must still be checked
    export const wrong = () => new WorkerPlugin({ classic: 'yes' });
    rspack(config, (error, stats) => console.log(error ?? stats!.toString('errors-warnings')));`,
};

test(
  'with Rspack and no webpack, its config type-checks and bundles a worker',
  () =>
    withApp(
      FOR_RSPACK,
      ['@rspack/core', 'typescript', '@types/node'].map(asInstalled),
      async (dir) => {
        expect(fs.existsSync(path.join(dir, 'node_modules/webpack'))).toBe(false);
        await run(dir, 'npx', ['tsc']);
        expect(await run(dir, process.execPath, ['build.mjs'])).not.toMatch(/warning|error/i);
      },
    ),
  300_000,
);
