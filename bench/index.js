// `npm run bench -- [builds] [serve] [rspack] [saves] [scale] [finding] [growth] [next] [jest]
// [vitest] [calls] [pools]`. The method is in docs/performance.md.
const os = require('node:os');
const { builds, rspack, scale, serve } = require('./builds');
const { calls, pools } = require('./calls');
const { finding } = require('./finding');
const { growth } = require('./growth');
const { jest } = require('./jest');
const { next } = require('./next');
const { saves } = require('./saves');
const { vitest } = require('./vitest');

const PARTS = {
  builds,
  serve,
  rspack,
  saves,
  scale,
  finding,
  growth,
  next,
  jest,
  vitest,
  calls,
  pools,
};

async function main() {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
  const unknown = names.find((name) => !PARTS[name]);
  if (unknown)
    throw new Error(`No benchmark "${unknown}". Choose from: ${Object.keys(PARTS).join(', ')}.`);

  console.log(
    `${os.availableParallelism()} × ${os.cpus()[0].model}, Node ${process.version}, webpack ${require('webpack').version}`,
  );
  for (const name of names) console.table(await PARTS[name]());
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
