import { spawn } from 'worker-webpack-plugin/rpc';

const api = spawn(() => ({ step: async (onProgress) => void (await onProgress()) }));

function upload() {
  const onProgress = () => {};
  return [new WeakRef(onProgress), api.step(onProgress)];
}

// Only the page is told to collect.
async function run() {
  const uploads = Array.from({ length: 100 }, upload);
  await Promise.all(uploads.map(([, done]) => done));
  while (uploads.filter(([callback]) => callback.deref()).length > 10) {
    await new Promise((resolve) => setTimeout(resolve, 100));
    self.gc();
  }
  return true;
}
window.result = run();
