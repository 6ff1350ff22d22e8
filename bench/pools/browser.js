import { pool } from 'worker-webpack-plugin/rpc';
import url from 'worker!./workerpool';
import workerpool from 'workerpool';
import { atOnce, sample } from '../sample';

const ours = pool(() => import('./job.mjs'), { size: 2 });
const theirs = workerpool.pool(url, { maxWorkers: 2 });
const tools = { pool: (n) => ours.default(n), workerpool: (n) => theirs.exec('job', [n]) };

window.samples = sample(7, tools, 20_000, (run) => atOnce(20_000, run)).then((times) => ({
  '20,000 jobs in a browser, ms': times,
}));
