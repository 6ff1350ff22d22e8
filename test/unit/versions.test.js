const { isAtLeast } = require('../../dist/hosts/common/webpack-like/internals/support');

test.each([
  ['2.3.1', '2.3.1', true],
  ['2.3.0', '2.3.1', false],
  ['2.10.0', '2.3.1', true],
  ['3.0.0-beta.1', '2.3.1', true],
  ['1.7.9', '2.3.1', false],
  ['5.114.1', '5.90', true],
  ['5.9.0', '5.90', false],
  ['4', '5.90', false],
])('%s is at least %s: %s', (version, oldest, expected) => {
  expect(isAtLeast(version, oldest)).toBe(expected);
});
