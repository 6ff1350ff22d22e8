const { APP, describeWithWorkers } = require('./jest/suite');
const { Project } = require('./support/project');

describe('withWorkers', () => {
  let project;
  beforeAll(() => (project = new Project({ source: APP, spec: {} })));
  afterAll(() => project.close());
  describeWithWorkers(() => project.dir);
});
