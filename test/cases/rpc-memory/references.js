import { byReference, spawn } from 'worker-webpack-plugin/rpc';

const COUNT = 100_000;

const api = spawn(() => {
  let alive = 0;
  const collector = new FinalizationRegistry(() => alive--);
  const open = () => {
    const object = byReference({ read: () => 'kept' });
    collector.register(object);
    alive++;
    return object;
  };
  return {
    open: (count) => Array.from({ length: count }, open),
    countAlive: () => (self.gc(), alive),
  };
});

async function run() {
  const [kept] = await api.open(1);
  for (let made = 0; made < COUNT; made += 1000) await api.open(1000).then(() => {});
  // Finalizers run when the engine sees fit, and each side needs its own collection.
  while ((await api.countAlive()) > 1) self.gc();
  return [await api.countAlive(), await kept.read()];
}
window.result = run();
