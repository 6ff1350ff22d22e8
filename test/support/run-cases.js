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
    const spec = { ...common, ...differences, notOn: { ...common.notOn, ...differences.notOn } };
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

/** Each has a test file of its name. Unless all runs are wanted, it runs only where it can differ. */
const TOPICS = {
  calls: ['browsers', 'oldest', 'rspack', 'oldest rspack'],
  configs: ['oldest', 'rspack'],
  delivery: ['browsers', 'oldest', 'rspack', 'oldest rspack'],
  diagnostics: ['oldest', 'rspack'],
  factories: ['oldest', 'rspack'],
  output: ['oldest', 'rspack'],
  rebuilds: ['oldest', 'rspack', 'oldest rspack'],
  remotes: ['browsers', 'rspack'],
};

const differsOn = (where, topic) => RUNS_ALL || TOPICS[topic].includes(where);

/** Which runs a test file takes. With `TEST_ALL_RUNS`, `sample` has them all. */
const SELECTIONS = {
  all: () => true,
  sample: ({ spec, isSampled, isInTurn }) => !spec.needs && ((isSampled && isInTurn) || RUNS_ALL),
  'each variant': ({ isInTurn }) => isInTurn || RUNS_ALL,
  'beyond the sample': (run) => SELECTIONS['each variant'](run) && !SELECTIONS.sample(run),
  'each variant in a browser': (run) =>
    SELECTIONS['each variant'](run) && !run.spec.needs && !run.spec.node,
};

/** `takesTopic` tells which of the shared cases are wanted. Other folders have no topics. */
function runCases(release, options = {}) {
  const webpack = BUNDLERS[release]();
  const isRspack = release.includes('rspack');
  const { folder = CASES, names = fs.readdirSync(folder), selection = 'all' } = options;
  const { takesTopic = (topic) => release === 'newest' || differsOn(release, topic) } = options;
  const devServer = () =>
    isRspack ? require('@rspack/dev-server').RspackDevServer : require('webpack-dev-server');
  const { DevServer = devServer() } = options;

  const all = names.flatMap((name) => runsOf(path.join(folder, name)));
  const lost = folder === CASES && all.find(({ spec }) => !(spec.topic in TOPICS));
  if (lost)
    throw new Error(`Give ${lost.title} one of the topics ${Object.keys(TOPICS).join(', ')}.`);
  const runs = all
    .filter(({ spec }) => !spec.topic || takesTopic(spec.topic))
    .filter(({ spec }) => !spec.browsers || spec.browsers.includes(browserName))
    .filter(({ spec }) => !spec.newestOnly || !release.startsWith('oldest'))
    .filter(
      ({ spec: { notOn = {} }, mode }) =>
        !isRspack || !(notOn.rspack ?? notOn[`rspack in ${mode}`]),
    )
    .filter(SELECTIONS[selection]);
  if (runs.length === 0) return test.skip('nothing here applies', () => {});

  let browser;
  let project;
  beforeAll(async () => (browser = await launchBrowser({ resultsOnly: true })));
  afterEach(() => project.close());
  afterAll(() => browser.close());
  for (const { title, source, spec, mode } of runs) {
    test(title, () => {
      project = new Project({ source, spec, webpack, mode, browser, DevServer });
      return runVariant(project, spec);
    });
  }
}

/** Other browsers have no extended tests, so they take more than the sample. */
function runTopic(wanted) {
  const isChrome = browserName === 'chrome';
  runCases('newest', {
    selection: isChrome ? 'sample' : 'each variant in a browser',
    takesTopic: (topic) => topic === wanted && (isChrome || differsOn('browsers', topic)),
  });
}

module.exports = { BUNDLERS, runCases, RUNS_ALL, runTopic };
