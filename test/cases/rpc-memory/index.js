import { spawn } from 'worker-webpack-plugin/rpc';

const api = spawn(() => {
  let kept;
  return {
    use: (callback) => callback(),
    keep: (callback) => void (kept = callback),
    useKept: () => kept(),
    collect: () => self.gc(),
  };
});

function useFreshCallback() {
  const callback = () => 1;
  return api.use(callback).then(
    (
      (reference) => () =>
        reference
    )(new WeakRef(callback)),
  );
}

async function run() {
  await api.keep(() => 'kept');
  const references = await Promise.all(Array.from({ length: 500 }, useFreshCallback));
  const collected = () => references.filter((reference) => !reference.deref()).length;
  // Finalizers run when the engine sees fit, and each side needs its own collection.
  while (collected() < references.length) {
    await api.collect();
    self.gc();
  }
  return { collected: collected(), keptStillWorks: await api.useKept() };
}
window.result = run();
