const fs = require('node:fs');
const path = require('node:path');
const { installExample, run } = require('../support/install');
const { folder, serve } = require('../support/server');
const { textOf, useBrowser } = require('../support/use-browser');

const open = useBrowser();
let dir;
beforeAll(async () => (dir = await installExample('angular')));
afterAll(() => fs.rmSync(dir, { recursive: true, force: true }));

test.each([
  ["with webpack's own worker syntax off", ''],
  ['with webWorkerTsConfig', '--configuration own-workers'],
])('builds without a warning, and the workers answer, %s', async (_title, flags) => {
  // The Angular CLI prints its warnings on the other stream.
  expect(await run(dir, 'sh', ['-c', `npm run build -- ${flags} 2>&1`])).not.toMatch(/warning/i);
  const site = await serve(folder(fs, path.join(dir, 'dist')));
  try {
    expect(await textOf(await open(`${site.origin}/`), 'output')).toBe('42 8 worker 441');
  } finally {
    await site.close();
  }
});
