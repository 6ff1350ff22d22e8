import { pMapIterable } from 'p-map';
import { pool } from 'worker-webpack-plugin/rpc';

const results = [];
const save = async (thumbnail) => results.push(thumbnail);
let mostAhead = 0;

function* listFiles() {
  for (let n = 0; n < 60; n++) {
    mostAhead = Math.max(mostAhead, n - results.length);
    yield n;
  }
}

async function run(files) {
  const images = pool(() => import('./images'), { size: 4 });
  const limits = { concurrency: 4, backpressure: 8 };
  for await (const thumbnail of pMapIterable(files, (file) => images.resize(file), limits)) {
    await save(thumbnail);
  }
  return { results, isBounded: mostAhead <= limits.concurrency + limits.backpressure };
}
window.result = run(listFiles());
