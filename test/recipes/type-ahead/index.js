import { spawn, withOptions } from 'worker-webpack-plugin/rpc';

const rows = spawn(() => import('./rows'));
const typing = withOptions(rows, { latest: true });
const bar = document.createElement('progress');
const shown = [];
const show = (found) => shown.push(found);

async function onInput(word) {
  try {
    show(await typing.search(word));
  } catch (error) {
    if (error.name !== 'AbortError') throw error;
  }
}

async function run() {
  const file = new Blob([Array.from({ length: 200_000 }, (_, n) => `row ${n}`).join('\n')]);
  await rows.load(file, (done) => (bar.value = done));
  await Promise.all(
    [...'row 199999'].map((_, index, keys) => onInput(keys.slice(0, index + 1).join(''))),
  );
  return { shown, searched: await rows.getSearched(), progress: bar.value };
}
window.result = run();
