// Compiles src/ into a fresh dist/, so that a file deleted from the source never ships.
// `--incremental` compiles only what has changed.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { minify_sync: minify } = require('terser');

const root = path.join(__dirname, '..');
function tsc(...args) {
  const { status } = spawnSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...args], {
    cwd: root,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
}

function editFiles(folder, ending, edit) {
  for (const name of fs.readdirSync(folder, { recursive: true })) {
    if (!name.endsWith(ending)) continue;
    const file = path.join(folder, name);
    const text = fs.readFileSync(file, 'utf8');
    const edited = edit(text, file);
    if (edited !== text) fs.writeFileSync(file, edited);
  }
}

if (!process.argv.includes('--incremental')) {
  fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
}
tsc('--build', '.', 'src/rpc/tsconfig.esm.json');

// Node loads ES modules only from a package that says so, and only by their whole names.
const esm = path.join(root, 'dist/rpc-esm');
fs.writeFileSync(path.join(esm, 'package.json'), '{ "type": "module", "sideEffects": false }\n');
editFiles(esm, '.js', (text, file) =>
  text.replace(/(?<= from ')\.[^']*(?<!\.js)(?=';$)/gm, (request) =>
    fs.existsSync(path.join(file, '..', `${request}.js`)) ? `${request}.js` : `${request}/index.js`,
  ),
);

// This function ships inside a string, where no minifier of the user's can reach it.
editFiles(
  path.join(root, 'dist/runtime'),
  'as-on-site.js',
  (text) => minify(text, { ecma: 5 }).code,
);

// A project that builds with Rspack has no webpack, and its config must still type-check. The types
// that we take from webpack are then `any`.
editFiles(path.join(root, 'dist'), '.d.ts', (text) =>
  text.replace(/(?<!@ts-ignore\n)^import .* from 'webpack';$/gm, '// @ts-ignore\n$&'),
);
