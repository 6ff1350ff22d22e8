import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { pool, spawn, terminate, withOptions } from 'worker-webpack-plugin/rpc';
import { createLogger } from './logger';

const startPool = () => pool(() => import('./jobs'), { size: 1 });
const startOne = () => spawn(() => import('./jobs'));

/** Tells whether 100 waiting calls, each with what `pick` gives, take less than 20 copies would. */
async function isShared(megabytes, pick) {
  const api = startPool();
  const used = () => process.memoryUsage().arrayBuffers + process.memoryUsage().heapUsed;
  const before = used();
  const calls = Array.from({ length: 100 }, (_, n) => api.take(pick(n)).catch(() => {}));
  const grown = used() - before;
  await Promise.all([...calls, terminate(api)]);
  return grown < 20 * megabytes * 2 ** 20;
}

async function run(file) {
  const table = new Float64Array(2 ** 20);
  const rows = Array.from({ length: 128 }, () => ({ cells: new Uint8Array(2 ** 16) }));
  const results = {
    lines: await startPool().count(createInterface({ input: Readable.from(['a\nb\n']) })),
    missingFile: await Promise.all(
      [startOne(), startPool()].map((api) =>
        api.count(fs.createReadStream('no such file')).catch(({ code }) => code),
      ),
    ),
    sharesTables: [
      await isShared(8, (n) => ({ n, table })),
      await isShared(8, (n) => table.subarray(n)),
      await isShared(8, (n) => [rows[n], rows]),
    ],
  };

  await startOne().writeNested(file, 'a');
  await pool(createLogger, { size: 1, minSize: 1, args: [file, 'pool'] }).write('b');
  const logger = spawn(createLogger, { args: [file, 'spawn'] });
  await logger.write('c');
  process.once('beforeExit', () => setTimeout(() => logger.write('late'), 20));
  const blocked = withOptions(spawn(createLogger, { args: [file, 'never'] }), { timeout: 1 });
  await blocked.spin().catch(() => startOne().note(file, 'blocked'));
  return results;
}

const file = path.join(path.dirname(process.argv[1]), `${process.pid}.log`);
run(file).then((results) =>
  process.on('exit', () => {
    const log = fs.readFileSync(file, 'utf8').trim().split('\n').sort();
    console.log(JSON.stringify({ ...results, log }));
  }),
);
