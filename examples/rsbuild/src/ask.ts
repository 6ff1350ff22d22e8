import { spawn } from 'worker-webpack-plugin/rpc';
import Halver from './halve?worker&inline';
import Tripler from './triple?worker';

const maths = spawn(() => import('./maths'));

async function ask(worker: Worker, question: number): Promise<number> {
  worker.postMessage(question);
  const { data } = await new Promise<MessageEvent<number>>((done) => (worker.onmessage = done));
  worker.terminate();
  return data;
}

export const askWorkers = (n: number) =>
  Promise.all([
    ask(new Worker('./double.ts', { type: 'module' }), n),
    ask(new Tripler(), n),
    ask(new Halver(), n),
    maths.Multiply(n, n),
  ]);
