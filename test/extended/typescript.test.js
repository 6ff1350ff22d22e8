// The published types, on the oldest TypeScript that we support and on the newest.
const fs = require('node:fs');
const path = require('node:path');
const { pack, run, scratchFolder } = require('../support/install');

const bin = (file) => path.join(__dirname, 'node_modules', file);
const TYPES = path.join(__dirname, '../types');

/** A package that exports remotes, and values that it got from them, and lets their types be inferred. */
const LIBRARY = {
  'jobs.ts': `import { byReference } from 'worker-webpack-plugin/rpc';
    export class Doc { size() { return 1; } }
    export const add = (a: number, b: number) => a + b;
    export const open = () => byReference(new Doc());
    export const watch = async (options: { onDone(doc: Doc): Promise<number> }) => ({ stop: () => true, options });
    export const text = { upper: (word: string) => word };`,
  'index.ts': `import { broadcast, pool, spawn, status, withOptions } from 'worker-webpack-plugin/rpc';
    export const api = spawn(() => import('./jobs.js'));
    export const hurried = withOptions(pool(() => import('./jobs.js')), { timeout: 1 });
    export const all = broadcast(api);
    export const counts = status(api);
    export const open = () => api.open();
    export const { watch, text } = api;`,
};
const USE = `import { all, api, counts, hurried, open, text, watch } from './out/index.js';
  import { typeOf } from './type-of.js';
  typeOf(api.add(1, 2)).is<Promise<number>>();
  typeOf(hurried.add(1, 2)).is<Promise<number>>();
  typeOf(all.add(1, 2)).is<Promise<number[]>>();
  typeOf(counts.queued).is<number>();
  typeOf(text.upper('')).is<Promise<string>>();
  open().then((doc) => typeOf(doc.size()).is<Promise<number>>());
  watch({ onDone: async () => 1 }).then(({ stop }) => typeOf(stop()).is<Promise<boolean>>());`;

let dir;
beforeAll(async () => {
  dir = scratchFolder();
  for (const [name, text] of Object.entries({ ...LIBRARY, 'use.ts': USE, 'package.json': '{}' })) {
    fs.writeFileSync(path.join(dir, name), text);
  }
  for (const name of ['type-of.ts', 'ordinary.ts'])
    fs.cpSync(path.join(TYPES, name), path.join(dir, name));
  const store = `--store-dir=${path.join(dir, '.store')}`;
  await run(dir, process.execPath, [bin('pnpm/bin/pnpm.cjs'), 'add', store, await pack(dir)]);
});
afterAll(() => fs.rmSync(dir, { recursive: true }));

describe.each([
  ['oldest', 'esnext', 'node'],
  ['oldest', 'esnext', 'bundler'],
  ['newest', 'esnext', 'bundler'],
  ['newest', 'nodenext', 'nodenext'],
])('the %s TypeScript, with module %s and resolution %s', (release, module, resolution) => {
  const tsc = (...args) => {
    const options = `--strict --target es2022 --module ${module} --moduleResolution ${resolution}`;
    return run(dir, process.execPath, [
      bin(`typescript-${release}/bin/tsc`),
      ...options.split(' '),
      ...args,
    ]);
  };

  // That file awaits at its top level, which CommonJS cannot.
  if (module === 'esnext') {
    test('accepts ordinary code', async () =>
      expect(await tsc('--noEmit', 'ordinary.ts')).toBe(''));
  }

  test('writes usable declarations for a package that exports a remote, under pnpm', async () => {
    expect(await tsc('--declaration', '--outDir', 'out', 'index.ts')).toBe('');
    const declarations = ['index', 'jobs'].map((name) =>
      fs.readFileSync(path.join(dir, `out/${name}.d.ts`), 'utf8'),
    );
    const named = new Set(declarations.join('').match(/[^"']*worker-webpack-plugin[^"']*/g));
    expect([...named]).toEqual(['worker-webpack-plugin/rpc']);
    expect(await tsc('--noEmit', 'use.ts')).toBe('');
  });
});
