import { readFile } from 'node:fs/promises';
import { parentPort, workerData } from 'node:worker_threads';

const ways = {
  atOnce: () => parentPort.postMessage('done'),
  afterWork: () =>
    setTimeout(async () => parentPort.postMessage((await readFile(__filename)) && 'done'), 30),
  close: () =>
    parentPort.on('message', () => {
      parentPort.postMessage('done');
      parentPort.close();
    }),
  exit() {
    setInterval(() => {}, 10);
    parentPort.postMessage('done');
    process.exit(3);
    parentPort.postMessage('too late');
  },
};
ways[workerData]();
