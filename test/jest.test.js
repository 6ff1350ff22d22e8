const fs = require('node:fs');
const path = require('node:path');
const { APP, describeWithWorkers, runJest } = require('./jest/suite');
const { Project } = require('./support/project');

describe('withWorkers', () => {
  let project;
  beforeAll(() => (project = new Project({ source: APP, spec: {} })));
  afterAll(() => project.close());
  describeWithWorkers(() => project.dir);
});

// These need nothing of a build or a browser but workers.
test.each(['factory', 'rpc-objects', 'starts-itself'])(
  'the case %s gives the same under Jest',
  async (name) => {
    const source = path.join(__dirname, 'cases', name);
    const project = new Project({ source, spec: {} });
    project.write({
      'page-helpers.js': fs.readFileSync(path.join(__dirname, 'support/page-helpers.js')),
      'case.test.js': `test('result', async () => {
      require('./index');
      expect(await window.result).toEqual(${JSON.stringify(require(`${source}/case.js`).expect)});
    }, 20000);`,
    });
    const report = runJest(project.dir, {
      testEnvironment: 'jsdom',
      setupFiles: ['./page-helpers.js'],
    });
    await project.close();
    expect(report).toMatchObject({ failures: '', numPassedTests: 1 });
  },
);
