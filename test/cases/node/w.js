import { parentPort, Worker, workerData } from 'node:worker_threads';

parentPort.once('message', async ({ n, hops }) => {
  if (n === 6 && workerData !== 'kept') throw new Error('The options were lost');
  if (hops === 0) return parentPort.postMessage((await import('./double')).double(n));
  const myself = new Worker('./w.js', { type: 'module' });
  myself.on('message', (answer) => parentPort.postMessage(answer));
  myself.postMessage({ n, hops: hops - 1 });
});
