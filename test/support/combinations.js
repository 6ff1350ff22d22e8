// Builds one app under configs that are drawn so that every two settings meet, and some three.
// Wherever the bundler's own worker syntax runs, ours must. `TEST_ROUNDS` draws more such sets, and
// `TEST_SEED` others.
const { setTimeout: sleep } = require('node:timers/promises');
const { EXPECTED, runsOnNode, writeApp } = require('../combinations/app');
const { isImpossible, SETTINGS, TRIPLE } = require('../combinations/settings');
const { launchBrowser } = require('./browser');
const { Project } = require('./project');
const { BUNDLERS } = require('./run-cases');

const NAMES = Object.keys(SETTINGS);
const CANDIDATES = 20;
const HANG_MS = 20_000;

/** Gives every way to choose a value for each of some settings, as a part of a row. */
const partsOf = (names) =>
  names.reduce(
    (parts, name) =>
      parts.flatMap((part) =>
        Object.keys(SETTINGS[name]).map((value) => ({ ...part, [name]: value })),
      ),
    [{}],
  );

/** Each row starts from a part that no row has yet, and is the best of some random completions. */
function drawRows(seed, isRspack) {
  const isPossible = (part) => !isImpossible(part, isRspack);
  const pick = (items) => items[(seed = (seed * 48271) % 2147483647) % items.length];
  const pairs = NAMES.flatMap((name, index) => NAMES.slice(index + 1).map((next) => [name, next]));
  const triples = partsOf(TRIPLE.names).map((part) => ({ ...part, ...TRIPLE.fixed }));
  let unmet = [...triples, ...pairs.flatMap(partsOf)].filter(isPossible);
  const leftBy = (row) =>
    unmet.filter((part) => Object.keys(part).some((name) => part[name] !== row[name]));
  const complete = (part) =>
    NAMES.reduce((row, name) => {
      const choices = partsOf([name]).map((choice) => ({ ...choice, ...row }));
      return pick(choices.filter(isPossible));
    }, part);

  const rows = [];
  while (unmet.length > 0) {
    const candidates = Array.from({ length: CANDIDATES }, () => complete(unmet[0]));
    rows.push(candidates.sort((a, b) => leftBy(a).length - leftBy(b).length)[0]);
    unmet = leftBy(rows.at(-1));
  }
  return rows;
}

function merge(into, part) {
  for (const [key, value] of Object.entries(part)) {
    into[key] = value?.constructor === Object ? merge(into[key] ?? {}, value) : value;
  }
  return into;
}

function specOf(webpack, row, isReferee) {
  const spec = {
    files: writeApp(row, isReferee),
    config: { entry: './index.mjs', output: { assetModuleFilename: '[name].[hash][ext]' } },
  };
  for (const name of NAMES) {
    const part = SETTINGS[name][row[name]];
    merge(spec, typeof part === 'function' ? part(row, webpack) : part);
  }
  return isReferee ? { ...spec, plugin: false } : spec;
}

async function expectToRun(webpack, browser, row, isReferee) {
  const spec = specOf(webpack, row, isReferee);
  const project = new Project({ spec, webpack, mode: row.mode, browser });
  const hang = new AbortController();
  try {
    await project.listen();
    const build = () =>
      project.build(project.config({ cache: row.cache === 'disk' && project.diskCache }));
    if (row.cache === 'disk') await build();
    await build();
    const main = project.files(/(^|\/)main\..*js$/)[0];
    const result = runsOnNode(row) ? project.resultOnNode(main) : project.result();
    expect(await Promise.race([result, sleep(HANG_MS, 'no answer', hang)])).toEqual(EXPECTED);
  } finally {
    hang.abort();
    await project.close();
  }
}

function describeCombinations(release) {
  const webpack = BUNDLERS[release]();
  const { TEST_ROUNDS = 1, TEST_SEED = 1 } = process.env;
  const seeds = Array.from({ length: Number(TEST_ROUNDS) }, (_, n) => Number(TEST_SEED) + n);
  const rows = seeds.flatMap((seed) => drawRows(seed, release === 'rspack'));
  const unrefereed = [];
  let browser;
  beforeAll(async () => (browser = await launchBrowser({ resultsOnly: true })));
  afterAll(() => browser.close());

  for (const row of rows) {
    const title = NAMES.map((name) => `${name}: ${row[name]}`).join(', ');
    test(title, async () => {
      const failureOf = (isReferee) =>
        expectToRun(webpack, browser, row, isReferee).catch((error) => error);
      const ours = await failureOf(false);
      if (!ours) return;
      const referees = await failureOf(true);
      if (!referees) throw ours;
      unrefereed.push({ title, ours: ours.message, referees: referees.message });
    });
  }

  test('few rows are excused because the referee fails too', () => {
    if (process.env.TEST_DEBUG) process.stdout.write(JSON.stringify(unrefereed, null, 1));
    expect(unrefereed.slice(rows.length / 5)).toEqual([]);
  });
}

module.exports = { describeCombinations };
