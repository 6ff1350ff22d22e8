const { median } = require('./median');

const cell = (value, base) => `${value.toFixed(value < 10 ? 1 : 0)} (${(value / base).toFixed(2)})`;

function row(byTool) {
  const medians = Object.entries(byTool).map(([tool, samples]) => [tool, median(samples)]);
  return Object.fromEntries(medians.map(([tool, value]) => [tool, cell(value, medians[0][1])]));
}

/** From samples by figure and tool, the medians, each with its ratio to the first of its row. */
exports.toTable = (samples) =>
  Object.fromEntries(Object.entries(samples).map(([figure, byTool]) => [figure, row(byTool)]));
