module.exports = {
  topic: 'calls',
  expect: [42, 43],
  // The page's copy of inner.js, and the outer worker's, which may differ.
  check: (project) => expect(project.files(/^(?!main).*\.js$/)).toHaveLength(3),
  variants: { 'with the plugin': {}, 'without it': { plugin: false } },
};
