// Runs the cases under Jest too, where each must give the result that it gives in a browser.
const fs = require('node:fs');
const path = require('node:path');
const { runJest } = require('./jest/suite');
const { Project } = require('./support/project');

const CASES = path.join(__dirname, 'cases');
const ONLY_FOR_A_BUILD = ['config', 'plugin', 'run', 'serve'];

/** A case is run once as it is, and once for each variant that has other files and nothing else. */
function appsOf(name) {
  const { variants = {}, ...common } = require(path.join(CASES, name, 'case.js'));
  const own = Object.values(variants)
    .filter(
      (variant) =>
        variant.files && !variant.notOn?.jest && !ONLY_FOR_A_BUILD.some((key) => key in variant),
    )
    .map((variant) => ({ ...common, ...variant }));
  const hasApp = fs.existsSync(path.join(CASES, name, 'index.js'));
  return [...(hasApp ? [common] : []), ...own].map((spec, index) => ({
    name,
    spec,
    folder: `${name}-${index}`,
  }));
}

const names = fs
  .readdirSync(CASES)
  .filter((name) => !require(path.join(CASES, name, 'case.js')).notOn?.jest);
const apps = names.flatMap(appsOf);

const TEST = `test('result', async () => {
  require('./index');
  require('fs').writeFileSync(__dirname + '/result.json', JSON.stringify(await window.result));
}, 15000);`;

const CONFIG = {
  testEnvironment: 'jsdom',
  setupFiles: ['./page-helpers.js'],
  // The cases' own packages are ES modules.
  transformIgnorePatterns: [path.join(__dirname, '..')],
};

let project;
let report;
beforeAll(() => {
  project = new Project({ spec: {} });
  project.write({
    'page-helpers.js': fs.readFileSync(path.join(__dirname, 'support/page-helpers.js')),
  });
  for (const { name, spec, folder } of apps) {
    fs.cpSync(path.join(CASES, name), path.join(project.dir, folder), { recursive: true });
    const files = Object.entries({ ...spec.files, 'case.test.js': TEST });
    project.write(Object.fromEntries(files.map(([file, text]) => [`${folder}/${file}`, text])));
  }
  report = runJest(project.dir, CONFIG);
});
afterAll(() => project.close());

test.each(apps)('$folder gives the same under Jest', ({ folder, spec }) => {
  const own = report.testResults.find(({ name }) => name.includes(`/${folder}/`));
  expect(own).toMatchObject({ message: '', status: 'passed' });
  const result = fs.readFileSync(path.join(project.dir, folder, 'result.json'));
  expect(JSON.parse(result)).toEqual(spec.expect);
});

test('every case is run, or left out for a reason', () => {
  expect([...new Set(apps.map(({ name }) => name))]).toEqual(names);
});
