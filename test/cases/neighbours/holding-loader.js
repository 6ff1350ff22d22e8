module.exports = function (source) {
  const { helpers } = this.getOptions();
  helpers.started++;
  this._compiler.hooks.shutdown.tap('helper', () => helpers.stopped++);
  return source;
};
