module.exports = {
  needs: ['p-map'],
  modes: ['production'],
  expect: { results: Array.from({ length: 60 }, (_, n) => n * 2), isBounded: true },
};
