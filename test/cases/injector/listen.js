import { describe } from './library';

export function listen() {
  const got = [];
  onmessage = async ({ data }) => {
    if (got.push(describe(data)) === 2)
      postMessage([...got, (await import('./lazy')).default, window === self]);
  };
}
