// Compiles src/ into a fresh dist/, so that a file deleted from the source never ships.
// `--incremental` compiles only what has changed.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');
function tsc(...args) {
  const { status } = spawnSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...args], {
    cwd: root,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
}

if (!process.argv.includes('--incremental')) {
  fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
}
tsc('--build', '.', 'src/rpc/tsconfig.esm.json');

// A project that builds with Rspack has no webpack, and its config must still type-check. The types
// that we take from webpack are then `any`.
for (const name of fs.readdirSync(path.join(root, 'dist'), { recursive: true })) {
  if (!name.endsWith('.d.ts')) continue;
  const file = path.join(root, 'dist', name);
  const text = fs.readFileSync(file, 'utf8');
  const marked = text.replace(
    /(?<!@ts-ignore\n)^import .* from 'webpack';$/gm,
    '// @ts-ignore\n$&',
  );
  if (marked !== text) fs.writeFileSync(file, marked);
}
