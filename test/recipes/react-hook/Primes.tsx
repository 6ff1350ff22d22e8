import { useEffect, useState } from 'react';
import { spawn, withOptions } from 'worker-webpack-plugin/rpc';
import { useRemote } from './use-remote';

const startPrimes = () => spawn(() => import('./prime-numbers'));

export function Primes({ limit }: { limit: number }) {
  const getPrimes = useRemote(startPrimes);
  const [count, setCount] = useState<number | string>('…');

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    withOptions(getPrimes(), { signal })
      .count(limit)
      .then(setCount, (error: Error) => signal.aborted || setCount(error.message));
    return () => controller.abort();
  }, [getPrimes, limit]);

  return <output>{count} primes</output>;
}
