/** Times `run` with each tool in turn, and checks its answer. */
export async function sample(rounds, tools, expected, run) {
  const samples = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, tool] of Object.entries(tools)) {
      const start = performance.now();
      if ((await run(tool)) !== expected) throw new Error(`${name} gave a wrong answer`);
      (samples[name] ??= []).push(performance.now() - start);
    }
  }
  return samples;
}

/** Makes all the calls at once, and gives the last answer. */
export const atOnce = async (count, call) =>
  (await Promise.all(Array.from({ length: count }, (_, index) => call(index)))).at(-1);
