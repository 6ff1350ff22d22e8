import { registerWebWorker } from '@sentry/browser';

registerWebWorker({ self });

export function parse() {
  throw new Error('no total');
}

export function crashSoon() {
  setTimeout(() => {
    throw new Error('late bug');
  }, 20);
}
