/* global JOB_FILE */
import Piscina from 'piscina';
import { Tinypool } from 'tinypool';
import { pool } from 'worker-webpack-plugin/rpc';
import { atOnce, sample } from '../sample';

const ours = pool(() => import('./job.mjs'), { size: 2 });
const options = { filename: JOB_FILE, minThreads: 2, maxThreads: 2 };
const [piscina, tinypool] = [new Piscina(options), new Tinypool(options)];
const tools = {
  pool: (n) => ours.default(n),
  Piscina: (n) => piscina.run(n),
  tinypool: (n) => tinypool.run(n),
};

const times = await sample(11, tools, 20_000, (run) => atOnce(20_000, run));
process.stdout.write(JSON.stringify({ '20,000 jobs on Node, ms': times }), () => process.exit());
