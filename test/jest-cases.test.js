// Runs the cases under Jest too, where each must give the result that it gives in a browser.
const fs = require('node:fs');
const path = require('node:path');
const { runJest } = require('./jest/suite');
const { apps, names, writeApps } = require('./support/plain-apps');
const { Project } = require('./support/project');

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
  writeApps(project.dir, apps, { 'case.test.js': TEST });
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
