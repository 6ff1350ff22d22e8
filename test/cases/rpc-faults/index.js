import { spawn } from 'worker-webpack-plugin/rpc';

const withCause = ({ name, cause }) => [name, cause.message ?? cause];

async function injectFaults(shared) {
  const faulty = (name, args) => spawn(() => import('./faulty'), { shared, name, args });
  const crashing = faulty('crashes');
  return {
    factoryThrows: withCause(
      await rejection(spawn(() => Promise.reject(new Error('no start')), { shared }).ping()),
    ),
    moduleThrows: withCause(await rejection(spawn(() => import('./throws'), { shared }).ping())),
    notServed: (await rejection(spawn(() => import('./absent'), { shared }).ping())).name,
    badArgs: (await rejection(faulty('args', [document.body]).crash())).name,
    crashes: [
      ...withCause(await rejection(crashing.crash())),
      (await rejection(crashing.crash())).name,
    ],
    closes: (await rejection(faulty('closes').quit())).name,
  };
}
window.result = Promise.all([false, true].map(injectFaults)).then(([dedicated, shared]) => ({
  dedicated,
  shared,
}));
