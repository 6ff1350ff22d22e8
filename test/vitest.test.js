const fs = require('node:fs');
const path = require('node:path');
const { apps, writeApps } = require('./support/plain-apps');
const { Project } = require('./support/project');
const { describeWorkers, runVitest, writeApp } = require('./vitest/suite');

describe('workers()', () => {
  let project;
  beforeAll(() => {
    project = new Project({ spec: {} });
    writeApp(project.dir);
  });
  afterAll(() => project.close());
  describeWorkers(() => project.dir);
});

describe('the cases that run under Jest', () => {
  const TEST = `import { writeFileSync } from 'node:fs';
    test('result', async () => {
      await import('./index');
      writeFileSync(import.meta.dirname + '/result.json', JSON.stringify(await window.result));
    }, 15000);`;
  let project;
  let report;
  beforeAll(() => {
    project = new Project({ spec: {} });
    project.write({
      'page-helpers.js': fs.readFileSync(path.join(__dirname, 'support/page-helpers.js')),
    });
    writeApps(project.dir, apps, { 'case.test.js': TEST });
    report = runVitest(project.dir, {
      environment: 'jsdom',
      globals: true,
      setupFiles: ['./page-helpers.js'],
      server: { deps: { inline: ['dependency'] } },
    });
  });
  afterAll(() => project.close());

  test.each(apps)('$folder gives the same under Vitest', ({ folder, spec }) => {
    const own = report.testResults.find(({ name }) => name.includes(`/${folder}/`));
    expect([own.message, ...own.assertionResults.flatMap((each) => each.failureMessages)]).toEqual([
      '',
    ]);
    expect(JSON.parse(fs.readFileSync(path.join(project.dir, folder, 'result.json')))).toEqual(
      spec.expect,
    );
  });
});
