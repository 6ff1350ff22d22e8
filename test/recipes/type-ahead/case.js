module.exports = {
  modes: ['production'],
  // Of ten keystrokes, the first had begun and the last is wanted. The file is read once.
  expect: { shown: [['row 199999']], searched: ['r', 'row 199999'], progress: 1 },
};
