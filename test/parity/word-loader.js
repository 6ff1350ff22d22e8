// Marks each word once for each run, so a result shows both a missed run and a second one.
module.exports = function (text) {
  return text.replaceAll('__WORD__', `__WORD__ ${this.getOptions().word ?? this.word ?? 'loaded'}`);
};
