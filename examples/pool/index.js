import { pool, withOptions } from 'worker-webpack-plugin/rpc';

const LIMIT = Number(new URLSearchParams(location.search).get('limit') ?? 10_000_000);
const PARTS = 20;

// With `hot`, saving collatz.js under the dev server swaps the workers, and the page is not reloaded.
const collatz = pool(() => import('./collatz'), { hot: true });
const [bar, start, cancel, output] = document.querySelectorAll('progress, button, output');

async function search(signal) {
  const cancellable = withOptions(collatz, { signal });
  const onProgress = (count) => (bar.value += count);
  const size = LIMIT / PARTS;
  const parts = Array.from({ length: PARTS }, (_, part) =>
    cancellable.longestIn(part * size, (part + 1) * size, { onProgress }),
  );
  return (await Promise.all(parts)).reduce((a, b) => (b.steps > a.steps ? b : a));
}

start.onclick = async () => {
  const controller = new AbortController();
  cancel.onclick = () => controller.abort();
  Object.assign(bar, { value: 0, max: LIMIT });
  [start.disabled, cancel.disabled, output.value] = [true, false, ''];
  try {
    const best = await search(controller.signal);
    output.value = `${best.start} takes ${best.steps} steps.`;
  } catch (error) {
    output.value = error.name === 'AbortError' ? 'Cancelled.' : String(error);
  }
  [start.disabled, cancel.disabled] = [false, true];
};
