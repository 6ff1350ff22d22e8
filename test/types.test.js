const path = require('node:path');
const { run } = require('./support/install');

test('the published types accept right uses and refuse wrong ones', async () => {
  const complaints = await run(path.join(__dirname, 'types'), process.execPath, [
    require.resolve('typescript/bin/tsc'),
  ]);
  expect(complaints).toBe('');
});
