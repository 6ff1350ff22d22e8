module.exports = {
  expect: [42, 43],
  variants: { 'with the plugin': {}, 'without it': { plugin: false } },
};
