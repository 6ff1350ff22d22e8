import { parentPort, workerData } from 'worker_threads';

parentPort.on('message', (n) => parentPort.postMessage(n * workerData));
