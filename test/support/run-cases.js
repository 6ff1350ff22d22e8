// The one runner of test/cases. See docs/contributing.md for what a case.js may say.
const fs = require('node:fs');
const path = require('node:path');
const { browserName, launchBrowser } = require('./browser');
const { Project } = require('./project');

/** test/extended has a webpack of its own, as a peer of its packages. These are the ones to test. */
const BUNDLERS = {
  newest: () => require('webpack'),
  oldest: () => require('webpack-oldest'),
  rspack: () => require('@rspack/core').rspack,
  'oldest rspack': () => require('rspack-oldest').rspack,
};

const CASES = path.join(__dirname, '../cases');

const WARM_MODE = 'development';

/** In `npm test`, the variants of a case that has this many take turns in the modes. */
const MATRIX_SIZE = 3;

/**
 * What the case then checks has come from a warm filesystem cache, and is what the cold build gave.
 */
async function buildTwice(project) {
  await project.build(project.config({ cache: project.diskCache }));
  const cold = project.contents();
  const stats = await project.build(project.config({ cache: project.diskCache }));
  expect(project.contents()).toEqual(cold);
  return stats;
}

async function runVariant(project, spec) {
  await project.listen();
  if (spec.run) return spec.run(project);
  // The browser makes no difference to a cache.
  const triesCache =
    project.mode === WARM_MODE && !project.isOldWebpack && browserName === 'chrome';
  const stats = triesCache ? await buildTwice(project) : await project.build();
  if ('expect' in spec) expect(await project.result()).toEqual(spec.expect);
  await spec.check?.(project, stats);
}

/** Gives one run for each variant of a case in each of its modes. */
function runsOf(source) {
  // A case may keep state, and one process may run it on several bundlers.
  const file = path.join(source, 'case.js');
  delete require.cache[file];
  const { variants = { '': {} }, sample = 1, ...common } = require(file);
  const isMatrix = Object.keys(variants).length >= MATRIX_SIZE;

  return Object.entries(variants).flatMap(([variant, differences], index) => {
    const spec = { ...common, ...differences };
    const { modes = ['development', 'production'] } = spec;
    const isSampled = index % sample === 0;
    return modes.map((mode) => {
      const isInTurn = !isMatrix || mode === modes[Math.floor(index / sample) % modes.length];
      const title = [path.basename(source), variant, mode].filter(Boolean).join(', ');
      return { title, source, spec, mode, isSampled, isInTurn };
    });
  });
}

const RUNS_ALL = Boolean(process.env.TEST_ALL_RUNS);

const isCore = ({ spec, isSampled, isInTurn }) =>
  !spec.needs && ((isSampled && isInTurn) || RUNS_ALL);
const isOncePerVariant = ({ isInTurn }) => isInTurn || RUNS_ALL;

/** Which runs a test file takes. */
const SELECTIONS = {
  all: () => true,
  /** Those of `npm test`. */
  core: isCore,
  rest: (run) => !isCore(run),
  'each variant': isOncePerVariant,
  'each variant in a browser': (run) => isOncePerVariant(run) && !run.spec.needs && !run.spec.node,
};

/** `half` is 1 or 2, so that two test files can run side by side. */
function runCases(release, options = {}) {
  const webpack = BUNDLERS[release]();
  const { folder = CASES, names = fs.readdirSync(folder), selection = 'all', half } = options;
  const { DevServer = require('webpack-dev-server'), leavesOut = () => false } = options;
  let browser;
  let project;
  beforeAll(async () => (browser = await launchBrowser({ resultsOnly: true })));
  afterEach(() => project.close());
  afterAll(() => browser.close());

  const runs = names
    .flatMap((name) => runsOf(path.join(folder, name)))
    .filter(({ spec }) => !spec.browsers || spec.browsers.includes(browserName))
    .filter(({ spec }) => !spec.newestOnly || !release.startsWith('oldest'))
    .filter(({ title }) => !leavesOut(title))
    .filter(SELECTIONS[selection])
    // Neighbours differ in their mode, so they are dealt out in pairs.
    .filter((_run, index) => !half || Math.floor(index / 2) % 2 === half - 1);

  for (const { title, source, spec, mode } of runs) {
    test(title, () => {
      project = new Project({ source, spec, webpack, mode, browser, DevServer });
      return runVariant(project, spec);
    });
  }
}

/** Other browsers have no extended tests, so they take more than the core. */
const MAIN_SELECTION = browserName === 'chrome' ? 'core' : 'each variant in a browser';

module.exports = { runCases, BUNDLERS, MAIN_SELECTION };
