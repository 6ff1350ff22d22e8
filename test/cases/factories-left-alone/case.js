module.exports = {
  topic: 'factories',
  expect: { ignored: 'page', inDependency: 'worker', capturingInDependency: 'page' },
  check: (project) => expect(project.files(/worker/)).toHaveLength(1),
};
