// The one runner of test/cases. See docs/contributing.md for what a case.js may say.
const fs = require('node:fs');
const path = require('node:path');
const { browserName, launchBrowser } = require('./browser');
const { Project } = require('./project');

const CASES = path.join(__dirname, '../cases');

const WARM_MODE = 'development';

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
  const stats =
    project.mode === WARM_MODE && project.isNewest
      ? await buildTwice(project)
      : await project.build();
  if ('expect' in spec) expect(await project.result()).toEqual(spec.expect);
  await spec.check?.(project, stats);
}

function runCases(webpack, folder = CASES) {
  let browser;
  let project;
  beforeAll(async () => (browser = await launchBrowser({ resultsOnly: true })));
  afterEach(() => project.close());
  afterAll(() => browser.close());

  for (const name of fs.readdirSync(folder)) {
    const source = path.join(folder, name);
    const { variants = { '': {} }, ...common } = require(path.join(source, 'case.js'));

    for (const [variant, differences] of Object.entries(variants)) {
      const spec = { ...common, ...differences };
      if (spec.browsers && !spec.browsers.includes(browserName)) continue;
      if (spec.newestOnly && webpack !== require('webpack')) continue;

      for (const mode of spec.modes ?? ['development', 'production']) {
        test([name, variant, mode].filter(Boolean).join(', '), () => {
          project = new Project({ source, spec, webpack, mode, browser });
          return runVariant(project, spec);
        });
      }
    }
  }
}

module.exports = { runCases };
