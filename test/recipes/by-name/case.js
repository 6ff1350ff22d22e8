module.exports = {
  expect: [42, -21, 'MODULE_NOT_FOUND'],
  check(project) {
    const [unused] = project.scriptsWith('never started');
    expect(unused).toMatch(/^(unused\..*worker|\d+)\.js$/);
    expect(project.site.requests).not.toContain(`/${unused}`);
  },
};
