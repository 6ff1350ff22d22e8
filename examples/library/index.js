export function countPrimes(limit) {
  const worker = new Worker('./sieve.js', { type: 'module' });
  worker.postMessage(limit);
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = reject;
  }).finally(() => worker.terminate());
}
