import { parentPort } from 'node:worker_threads';

const heard = [];
parentPort.on('message', (message) => {
  heard.push(message);
  parentPort.postMessage('pong');
});

export const getHeard = () => heard;
export const callBack = (callback) => callback();
export const shout = ({ bytes }) => Buffer.from(bytes.toString('utf8').toUpperCase());
export function readEnv() {
  console.log('printed');
  return process.env.WORD;
}
export const crashSoon = () => void setTimeout(() => Promise.reject(new Error('late bug')), 20);
export function parseInvoice() {
  throw new Error('bad');
}
