const REPORT_EVERY = 50_000;

export function longestIn(from, to, { onProgress }) {
  let best = { start: from, steps: 0 };
  for (let start = from; start < to; start++) {
    let steps = 0;
    for (let n = start; n > 1; n = n % 2 ? 3 * n + 1 : n / 2) steps++;
    if (steps > best.steps) best = { start, steps };
    if ((start + 1) % REPORT_EVERY === 0) onProgress(REPORT_EVERY);
  }
  return best;
}
